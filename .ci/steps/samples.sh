# Runs the sample program, as the build step left it.
dotnet run --project samples/Sightline.Samples --no-build
