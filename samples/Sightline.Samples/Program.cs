using Sightline.Samples;

Guard.Run();
Doors.Run();
Light.Run();
FogOfWar.Run();
ParticleFilter.Run();
return Report.HasFailed ? 1 : 0;
