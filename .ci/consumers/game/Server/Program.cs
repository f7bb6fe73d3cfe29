System.Console.WriteLine($"door {Rules.SeenThroughOpenDoor():F4}, window {Torches.SeenThroughWindow():F4}");
