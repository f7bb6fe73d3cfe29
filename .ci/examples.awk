# Writes each csharp block of some Markdown pages as a file of its own, and a Program.cs that runs them all.
# A block is a program of top-level statements: using directives, then statements, then any types.
# #line makes an error or a stack trace name the page and its line.

function begin_statements() {
    print "namespace Example" count "; static class Example { public static async Task Run(string[] args) {" > file
    print "await Task.CompletedTask;" > file
    part = "statements"
}

function end_statements() {
    if (part == "usings") begin_statements()
    if (part == "statements") print "} }" > file
    part = "types"
}

/^ *```(csharp|cs)$/ {
    file = "Example" ++count ".cs"
    part = "usings"
    print "await Example" count ".Example.Run([]);" > "Program.cs"
    next
}

part == "" { next }

/^ *```$/ {
    end_statements()
    close(file)
    part = ""
    next
}

{
    if (part == "usings" && $0 !~ /^ *(using (static )?[A-Za-z0-9.]+( = [A-Za-z0-9.]+)?;|\/\/|$)/) begin_statements()
    if ($0 ~ /^((public|internal|sealed|static|readonly) )*(class|record|struct|enum|interface) /) end_statements()
    print "#line " FNR " \"" FILENAME "\"\n" $0 > file
}

END {
    if (count == 0) exit 1
    print "Console.Error.WriteLine(\"" count " examples ran\");" > "Program.cs"
}
