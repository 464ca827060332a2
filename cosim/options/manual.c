#include "manual.h"

#include <stdlib.h>
#include <string.h>

#include "table.h"

static const char about_jemsim[] =
    "Co-simulates a Java CPU's RTL and its cycle-level model, with the garbage\n"
    "collectors running on it as firmware.\n";

static const char about_programs[] =
    "PROGRAM is a workload, a stimulus, one or more .java files, a .class file, a folder, a .jar,\n"
    "a saved .case, or a bare RV32 ELF that ends through tohost. Its arguments go after --.\n";

static const char about_status[] =
    "Exit status: 0 passed, 1 the guest failed, 2 bad usage or input, 3 a checker found a bug,\n"
    "4 a limit was reached.\n";

/* The command's next option after `row`, its first after NULL, and NULL after its last. */
static const option_row *next_option(const command *of, const option_row *row) {
    row = row != NULL ? row + 1 : option_rows;
    while (row != option_rows + option_row_count && (row->commands & of->id) == 0) {
        row++;
    }
    return row != option_rows + option_row_count ? row : NULL;
}

static char *synopsis_of(const command *of) {
    return format_text("jemsim %s%s%s [options]", of->name, of->operands != NULL ? " " : "",
                       of->operands != NULL ? of->operands : "");
}

static char *form_of(const option_row *row) {
    return row->value_name != NULL ? format_text("%s %s", row->name, row->value_name)
                                   : format_text("%s", row->name);
}

static char *help_of(const option_row *row) {
    return row->fallback != NULL ? format_text("%s [%s]", row->help, row->fallback)
                                 : format_text("%s", row->help);
}

static bool takes(const command *self, const char *operand) {
    return self->operands != NULL && strstr(self->operands, operand) != NULL;
}

void print_usage(command_table commands, FILE *stream) {
    (void)fprintf(stream, "Usage: jemsim COMMAND [options]\n\n%s\nCommands:\n", about_jemsim);
    for (size_t i = 0; i < commands.count; i++) {
        (void)fprintf(stream, "  %-14s %s\n", commands.items[i].name, commands.items[i].summary);
    }
    (void)fprintf(stream, "\n`jemsim COMMAND --help` lists its options.\n\n%s", about_status);
}

void print_command_help(const command *chosen) {
    char *synopsis = synopsis_of(chosen);
    printf("Usage: %s\n\n%s.\n", synopsis, chosen->summary);
    free(synopsis);
    if (takes(chosen, "PROGRAM")) {
        printf("\n%s", about_programs);
    }
    printf("\nOptions, with their defaults in brackets:\n");
    for (const option_row *row = NULL; (row = next_option(chosen, row)) != NULL;) {
        char *form = form_of(row);
        char *help = help_of(row);
        printf("  %-23s %s\n", form, help);
        free(help);
        free(form);
    }
    printf("\n%s", about_status);
}

/* Prints a request and then the text, which it frees, with all that troff would change escaped. */
static void print_troff(const char *request, char *text) {
    printf("%s\\&", request);
    for (const char *at = text; *at != '\0'; at++) {
        static const char special[] = "-\\'`\"\n";
        static const char *const escapes[] = {"\\-", "\\e", "\\(aq", "\\(ga", "\\(dq", " "};
        const char *found = strchr(special, *at);
        (void)(found != NULL ? fputs(escapes[found - special], stdout) : putchar(*at));
    }
    (void)putchar('\n');
    free(text);
}

void print_man_page(command_table commands) {
    printf(".TH JEMSIM 1 \"\" \"jemsim %s\" \"User Commands\"\n.SH NAME\n"
           "jemsim \\- co-simulate a Java CPU, its RTL and its garbage collectors\n"
           ".SH SYNOPSIS\n.B jemsim\n.I COMMAND\n[options]\n",
           JEMSIM_VERSION);
    print_troff(".SH DESCRIPTION\n", format_text("%s", about_jemsim));
    print_troff(".PP\n", format_text("%s", about_programs));
    printf(".SH COMMANDS\nDefaults are in brackets.\n");
    for (const command *each = commands.items; each != commands.items + commands.count; each++) {
        print_troff(".SS ", synopsis_of(each));
        print_troff("", format_text("%s.", each->summary));
        for (const option_row *row = NULL; (row = next_option(each, row)) != NULL;) {
            print_troff(".TP\n.B ", form_of(row));
            print_troff("", help_of(row));
        }
    }
    print_troff(".SH EXIT STATUS\n", format_text("%s", about_status + strlen("Exit status: ")));
    printf(".SH FILES\n.TP\n.I $XDG_CACHE_HOME/jemsim\nThe cache of builds, by default in "
           "\\fI\\(ti/.cache\\fP.\n.SH SEE ALSO\nThe guide and the reference, in "
           "\\fIshare/doc/jemsim\\fP below the prefix of the installation.\n");
}

/* The arguments of compgen for a value, from its name in the table. */
static char *completion_of(const char *option, const char *value_name) {
    static const char *const lists[][2] = {
        {"--gc", "$(_jemsim_list collectors)"},
        {"--fault", "$(_jemsim_list faults)"},
#define ENGINE_WORD(name, text) text " "
        {"--engine", ENGINES(ENGINE_WORD)},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (strcmp(option, lists[i][0]) == 0) {
            return format_text("-W \"%s\"", lists[i][1]);
        }
    }
    if (strstr(value_name, "PROGRAM") != NULL) {
        return format_text("-f -W \"$(_jemsim_list workloads; _jemsim_list stimuli)\"");
    }
    if (strstr(value_name, "FILE") != NULL || strstr(value_name, "PATH") != NULL) {
        return format_text("-f");
    }
    if (strstr(value_name, "DIR") != NULL) {
        return format_text("-d");
    }
    /* In a name such as N|random, the parts in lower case stand for themselves. */
    string_list parts = list_split(value_name, "|");
    string_list literal = {0};
    for (size_t i = 0; i < parts.count; i++) {
        if (parts.items[i][0] >= 'a' && parts.items[i][0] <= 'z') {
            list_add(&literal, "%.*s", (int)strcspn(parts.items[i], ","), parts.items[i]);
        }
    }
    char *words = list_join(&literal, " ");
    char *arguments = format_text("-W \"%s\"", words);
    free(words);
    list_free(&literal);
    list_free(&parts);
    return arguments;
}

static void print_completion_case(const char *pattern, char *arguments) {
    printf("        %s) _jemsim_offer %s ;;\n", pattern, arguments);
    free(arguments);
}

static void print_completions_of(const command *chosen) {
    printf("    %s)\n        case $previous:$word in\n", chosen->name);
    printf("        *:-*) _jemsim_offer -W \"--help");
    for (const option_row *row = NULL; (row = next_option(chosen, row)) != NULL;) {
        printf(" %s", row->name);
    }
    printf("\" ;;\n");
    for (const option_row *row = NULL; (row = next_option(chosen, row)) != NULL;) {
        if (row->value_name != NULL) {
            char *pattern = format_text("%s:*", row->name);
            print_completion_case(pattern, completion_of(row->name, row->value_name));
            free(pattern);
        }
    }
    if (chosen->operands != NULL) {
        print_completion_case(
            "*", completion_of(takes(chosen, "FAULT") ? "--fault" : "", chosen->operands));
    }
    printf("        esac\n        ;;\n");
}

void print_bash_completion(command_table commands) {
    (void)fputs("# shellcheck shell=bash\n"
                "_jemsim_list() { \"${COMP_WORDS[0]}\" list \"$1\" 2>/dev/null | cut -d' ' -f1; }\n"
                "_jemsim_offer() { mapfile -t COMPREPLY < <(compgen \"$@\" -- \"$word\"); }\n"
                "_jemsim() {\n"
                "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
                "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
                "    [[ $word == = ]] && word=\n"
                "    if ((COMP_CWORD == 1)); then\n"
                "        _jemsim_offer -W \"--help --version",
                stdout);
    for (size_t i = 0; i < commands.count; i++) {
        printf(" %s", commands.items[i].name);
    }
    printf("\"\n        return\n    fi\n    case ${COMP_WORDS[1]} in\n");
    for (size_t i = 0; i < commands.count; i++) {
        print_completions_of(&commands.items[i]);
    }
    printf("    esac\n}\ncomplete -o filenames -F _jemsim jemsim\n");
}
