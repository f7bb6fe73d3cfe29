using Sightline.Samples;

Guard.Run();
Doors.Run();
Light.Run();
FogOfWar.Run();
return Report.HasFailed ? 1 : 0;
