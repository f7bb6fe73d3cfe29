using Sightline.Samples;

Guard.Run();
Doors.Run();
Light.Run();
return Report.HasFailed ? 1 : 0;
