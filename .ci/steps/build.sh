# Builds every project for every target. The analyzers run, and their warnings and MSBuild's are errors.
dotnet build -warnaserror -v:q
