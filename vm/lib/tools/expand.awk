# Expands the templates into Java sources below the folder `out`. Java has no generics over
# primitives, so what differs only in a type or a name is written once, with these directives:
#
#   //# file PATH            What follows goes to this file.
#   //# for A,B in a1,b1     Repeats the lines up to `end` for each row, with $A$ and $B$
#   //#     a2,b2 a3,b3      replaced. Rows may go on in further lines. "-" stands for nothing.
#   //# end
#   //# if WORD in LIST...   Keeps the lines up to `fi` only if the word is in the list.
#   //# fi

function emit(line,    word, count, i, folder) {
    count = split(line, word)
    if (word[1] != "//#") {
        if (!skipping && file != "") {
            print line > file
        }
    } else if (word[2] == "if") {
        skipping = 1
        for (i = 5; i <= count; i++) {
            skipping = skipping && word[i] != word[3]
        }
    } else if (word[2] == "fi") {
        skipping = 0
    } else if (word[2] == "file" && !skipping) {
        close(file)
        file = folder = out "/" word[3]
        sub(/\/[^\/]*$/, "", folder)
        if (!made[folder]++) {
            system("mkdir -p '" folder "'")
        }
    }
}

function repeat(    row, value, i, n, line) {
    for (row = 1; row <= row_count; row++) {
        split(rows[row], value, ",")
        for (i = 1; i <= body_count; i++) {
            line = body[i]
            for (n = 1; n <= name_count; n++) {
                gsub("[$]" names[n] "[$]", value[n] == "-" ? "" : value[n], line)
            }
            emit(line)
        }
    }
}

function add_rows(first,    i) {
    for (i = first; i <= NF; i++) {
        rows[++row_count] = $i
    }
}

FNR == 1 { close(file); file = "" }
$1 == "//#" && $2 == "for" {
    name_count = split($3, names, ",")
    row_count = body_count = 0
    looping = 1
    add_rows(5)
    next
}
$1 == "//#" && $2 ~ /,/ { add_rows(2); next }
$1 == "//#" && $2 == "end" { looping = 0; repeat(); next }
looping { body[++body_count] = $0; next }
{ emit($0) }
