# Packs and uses a clone of the last commit, so that nothing depends on a file that git does not hold.
source .ci/common.sh

git clone --quiet "file://$ROOT" "$WORK/clone"
(cd "$WORK/clone" && dotnet pack -o artifacts -v:q -p:RunAnalyzers=false)
use_packages_of "$WORK/clone" "$WORK/clone-user"
try_tool_and_libraries
