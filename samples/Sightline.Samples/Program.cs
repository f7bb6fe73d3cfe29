using Sightline.Samples;

Guard.Run();
Doors.Run();
Light.Run();
FogOfWar.Run();
ParticleFilter.Run();
Stealth.Run();
return Report.HasFailed ? 1 : 0;
