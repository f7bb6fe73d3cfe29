using Sightline.IO;

namespace Sightline.Samples;

/// <summary>Finds a robot that could be anywhere on a ROS map, from its noisy range scans and odometry.</summary>
internal static class ParticleFilter
{
    private const int Particles = 4000, Beams = 24;
    private const double RobotRadius = 0.2, Range = 4, Stride = 0.15, ScanNoise = 0.02;

    public static void Run()
    {
        Random random = new(1);
        Scene scene = Map.Load(Path.Combine(AppContext.BaseDirectory, "maps", "lab.yaml")).ToScene();
        Walker body = new(scene, RobotRadius);
        RangeScanner lidar = new(Beams, fieldOfView: 1.5 * Math.PI, Range);

        Pose2[] particles = [.. Enumerable.Range(0, Particles).Select(_ => Anywhere(scene.Bounds, body, random))];
        double[] measured = new double[Beams], expected = new double[Particles * Beams];
        Pose2 robot = new(new Point2(-3, 0), 0);
        Point2 goal = new(3, 0.2);
        Route route = new();
        while (robot.Position.DistanceTo(goal) > Stride && body.TryShortestPath(robot.Position, goal, route))
        {
            // The robot drives along its path, and every particle makes the same move with a little noise.
            Point2 next = route.Points[1];
            double turn = Math.Atan2(next.Y - robot.Position.Y, next.X - robot.Position.X) - robot.Heading;
            double distance = Math.Min(Stride, robot.Position.DistanceTo(next));
            robot = Moved(robot, turn, distance);
            for (int i = 0; i < Particles; i++)
                particles[i] = Moved(particles[i], turn + Noise(random, 0.05), distance + Noise(random, 0.04));

            lidar.Scan(scene, robot, measured);
            for (int beam = 0; beam < Beams; beam++)
                measured[beam] += Noise(random, ScanNoise);

            lidar.ScanEach(scene, particles, expected);
            particles = Resampled(particles, [.. expected.Chunk(Beams).Select(scan => Likelihood(scan, measured))], random);
        }

        Point2 estimate = new(particles.Average(pose => pose.Position.X), particles.Average(pose => pose.Position.Y));
        Report.Check("Particle filter: metres from the goal", robot.Position.DistanceTo(goal), 0, Stride);
        Report.Check("Particle filter: the estimate's error, in metres", estimate.DistanceTo(robot.Position), 0, 0.1);
    }

    private static Pose2 Anywhere(Box2 box, Walker body, Random random)
    {
        while (true)
        {
            Point2 point = new(box.Min.X + (box.Width * random.NextDouble()), box.Min.Y + (box.Height * random.NextDouble()));
            if (body.Fits(point))
                return new Pose2(point, Math.Tau * random.NextDouble());
        }
    }

    private static Pose2 Moved(Pose2 pose, double turn, double distance)
    {
        (double sin, double cos) = Math.SinCos(pose.Heading + turn);
        return new Pose2(new Point2(pose.Position.X + (distance * cos), pose.Position.Y + (distance * sin)), pose.Heading + turn);
    }

    // Far wider than the sensor's noise, or the first scan would leave one particle. A pose inside a wall scans as NaN.
    private static double Likelihood(double[] expected, double[] measured) => double.IsNaN(expected[0])
        ? 0
        : Math.Exp(-expected.Zip(measured, (a, b) => Math.Min(1, Math.Abs(Math.Min(a, Range) - Math.Min(b, Range)))).Sum() / 2);

    // Systematic resampling: evenly spaced picks along the summed weights.
    private static Pose2[] Resampled(Pose2[] particles, double[] weights, Random random)
    {
        Pose2[] picked = new Pose2[particles.Length];
        double step = weights.Sum() / picked.Length, ahead = step * random.NextDouble();
        for (int i = 0, source = 0; i < picked.Length; i++, ahead += step)
        {
            for (; source < weights.Length - 1 && ahead > weights[source]; source++)
                ahead -= weights[source];
            picked[i] = particles[source];
        }

        return picked;
    }

    private static double Noise(Random random, double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
