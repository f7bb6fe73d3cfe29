using System;
using Sightline;

public static class Rules
{
    public static double SeenThroughOpenDoor()
    {
        Scene scene = new SceneBuilder().AddWall(new Wall(new Point2(1, -9), new Point2(1, 9), WallKind.Door, "gate", false))
            .Build();
        DoorState doors = scene.CreateDoorState();
        doors.Open("gate");
        return scene.View(new Point2(0, 0), new ViewLimits(range: 2, heading: 0, fieldOfView: Math.PI), doors).Area;
    }
}
