# Checks the layout of the C#, whose style the build has checked, then the shell scripts.
dotnet format whitespace --folder --verify-no-changes --exclude "**/bin" "**/obj"
shellcheck --shell=bash --external-sources .ci/run .ci/*.sh .ci/steps/*.sh
