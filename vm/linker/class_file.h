/* Parses class files. The code of methods is left for code.h to decode. */
#ifndef VM_LINKER_CLASS_FILE_H
#define VM_LINKER_CLASS_FILE_H

#include "vm/linker/classes.h"

/* Fills in `into`, unless the file holds another class. Returns the class that it holds. */
class_info *parse_class(universe *world, class_info *into, const char *origin, span bytes);
/* Parses a file without loading its class: a look-up by name does not find the result. */
class_info *inspect_class(universe *world, const char *origin, span bytes);

#endif
