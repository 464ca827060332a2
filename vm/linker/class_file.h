/* Parses class files. The code of methods is left for code.h to decode. */
#ifndef VM_LINKER_CLASS_FILE_H
#define VM_LINKER_CLASS_FILE_H

#include "vm/linker/classes.h"

/* Fills in `into`, unless the file holds another class. Returns the class that it holds. */
class_info *parse_class(universe *world, class_info *into, const char *origin, span bytes);
/* Parses a file into a class of its own, which no name leads to. */
class_info *inspect_class(universe *world, const char *origin, span bytes);

#endif
