# Compiles the manual's csharp blocks against the packages, in one project, and runs each beside a copy of the samples.
source .ci/common.sh

use_packages_of "$ROOT" "$WORK/user"
build_examples "$ROOT"
expect_fresh Sightline Sightline.IO Sightline.Pictures Sightline.Placement
dotnet out/Examples.dll >/dev/null
