# Checks the layout of the C#, whose style the build has checked, then the shell scripts, the Python and the C.
source .ci/common.sh

dotnet format whitespace --folder --verify-no-changes --exclude "**/bin" "**/obj"
shellcheck --shell=bash --external-sources .ci/run .ci/*.sh .ci/steps/*.sh
"$RUFF" check --no-cache --quiet
"$RUFF" format --no-cache --quiet --diff --exclude '*.md'
(cd python && "$PYTHON" -m mypy --cache-dir "$WORK/mypy")
strict=(-fsyntax-only -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
clang -std=c99 "${strict[@]}" -I src/Sightline.Native/include samples/c/*.c
clang -x c++ "${strict[@]}" src/Sightline.Native/include/sightline.h
