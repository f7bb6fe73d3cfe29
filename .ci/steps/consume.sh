# Uses the packages as a new user would.
source .ci/common.sh

use_packages_of "$ROOT" "$WORK/user"
try_tool_and_libraries
