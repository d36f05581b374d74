using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Makes a random room of boxes and poles with a moving ball, seen by a head that moves and turns. Its true depth is
/// ray-cast on the CPU. The head starts at the origin, looking along -Z, and all lengths are in metres. The published
/// figures depend on the order in which the random numbers are drawn.
/// </summary>
internal static class WalkShot
{
    private const int SidePixels = 400;
    private const float FieldOfViewDegrees = 70;
    private const int Frames = 24;

    private const float HeadMetresPerSecond = 0.4f;
    private const float HeadDegreesPerSecond = 20;

    private const float WallZ = -4;
    private const float FloorY = -1.3f;
    private const int BoxAndPolePairs = 4;
    private const float MinObstacleDistance = 1.3f;
    private const float MaxObstacleDistance = 2.8f;

    // The ball stands in for a hand.
    private const float BallZ = -0.6f;
    private const float BallRadius = 0.05f;

    /// <summary>The sensor sees past the eye's view, so that no mode is charged for what the head turns to.</summary>
    private const int SensorMarginTexels = 3;

    /// <summary>The test planes: in front of the obstacles, among them, behind them, and close to the wall.</summary>
    private static readonly float[] PlanesMetres = [1, 2.2f, 3.5f, 3.9f];

    public static Shot Create(int seed)
    {
        var random = new Random(seed);
        var room = RandomRoom(random);
        var views = RandomHeadPath(random, seed);
        var ballStart = new Vector3(random.Between(-0.2f, 0.2f), random.Between(-0.15f, 0.1f), BallZ);
        var ballVelocity = new Vector3(random.Between(-0.5f, 0.5f), random.Between(-0.2f, 0.2f), 0);

        Solid[] SolidsAt(int frame)
        {
            var ballCentre = ballStart + ballVelocity * frame / Shot.FramesPerSecond;
            return [.. room, Solid.Ellipsoid(ballCentre, new Vector3(BallRadius), color: 0)];
        }

        float[][] trueDepths = new float[Frames][];
        Parallel.For(0, Frames, frame => trueDepths[frame] = CastDepth(SolidsAt(frame), views[frame], SidePixels));

        List<DepthView> sensorTruths = [];
        for (int frame = 0; frame < Frames; frame += Shot.FramesPerDepthImage)
        {
            sensorTruths.Add(CastSensorDepth(SolidsAt(frame), views[frame]));
        }

        return new Shot(
            $"walk-{seed}",
            SidePixels,
            SidePixels,
            PlanesMetres,
            color: null,
            views,
            trueDepths,
            [.. sensorTruths],
            seed
        );
    }

    private static List<Solid> RandomRoom(Random random)
    {
        var wall = Solid.Box(new(-20, -20, -5), new(20, 20, WallZ), color: 0);
        var floor = Solid.Box(new(-20, -2, -5), new(20, FloorY, 5), color: 0);
        List<Solid> solids = [wall, floor];
        for (int i = 0; i < BoxAndPolePairs; i++)
        {
            solids.Add(RandomBox(random));
            solids.Add(RandomPole(random));
        }
        return solids;
    }

    private static Solid RandomBox(Random random)
    {
        float distance = random.Between(MinObstacleDistance, MaxObstacleDistance);
        float left = distance * random.Between(-0.7f, 0.4f);
        float thickness = random.Between(0.2f, 0.6f);
        float width = random.Between(0.3f, 0.8f);
        float top = random.Between(-0.8f, 0.3f);
        return Solid.Box(new(left, FloorY, -distance - thickness), new(left + width, top, -distance), color: 0);
    }

    private static Solid RandomPole(Random random)
    {
        float distance = random.Between(MinObstacleDistance, MaxObstacleDistance);
        var foot = new Vector3(distance * random.Between(-0.55f, 0.55f), FloorY, -distance);
        float lean = random.Between(-0.25f, 0.25f);
        float height = random.Between(1.5f, 3);
        float radius = random.Between(0.015f, 0.04f);
        return Solid.Capsule(foot, foot + new Vector3(lean, height, 0), radius, color: 0);
    }

    /// <summary>
    /// The head moves in a straight line, more often sideways than ahead, and turns at a steady rate.
    /// </summary>
    private static Viewpoint[] RandomHeadPath(Random random, int seed)
    {
        float heading = random.Between(0, MathF.Tau);
        var direction = Vector3.Normalize(new(MathF.Cos(heading), 0.1f, 0.5f * MathF.Sin(heading)));
        var velocity = direction * HeadMetresPerSecond;

        // The way of the turn changes with every second seed, so that the tuning and the held-out walks have both.
        int turnSign = int.IsOddInteger(seed / 2) ? 1 : -1;
        float radiansPerSecond = turnSign * float.DegreesToRadians(HeadDegreesPerSecond);

        var views = new Viewpoint[Frames];
        for (int frame = 0; frame < Frames; frame++)
        {
            var position = velocity * frame / Shot.FramesPerSecond;
            float yawRadians = radiansPerSecond * frame / Shot.FramesPerSecond;
            var pose = new Pose(position, Quaternion.CreateFromAxisAngle(Vector3.UnitY, yawRadians));
            views[frame] = new Viewpoint(pose, FieldOfView.Symmetric(FieldOfViewDegrees, aspectRatio: 1));
        }
        return views;
    }

    private static DepthView CastSensorDepth(Solid[] solids, Viewpoint eye)
    {
        const int SideTexels = SidePixels / ModelSensor.PixelsPerTexel + 2 * SensorMarginTexels;
        const float MarginFraction = (float)SensorMarginTexels * ModelSensor.PixelsPerTexel / SidePixels;
        var widerField = eye.Field.Crop(-MarginFraction, -MarginFraction, 1 + MarginFraction, 1 + MarginFraction);
        var sensor = eye with { Field = widerField };
        return new DepthView(sensor, SideTexels, SideTexels) { Values = CastDepth(solids, sensor, SideTexels) };
    }

    /// <summary>Returns the depth along the view's axis at each pixel of a square image.</summary>
    private static float[] CastDepth(Solid[] solids, Viewpoint view, int side)
    {
        float[] depths = new float[side * side];
        for (int pixel = 0; pixel < depths.Length; pixel++)
        {
            Vector3 ray = Shot.Ray(view, side, side, pixel);
            Vector3 direction = Vector3.Normalize(ray);
            Vector3 inverseDirection = Vector3.One / direction;
            float nearest = Solid.Miss;
            foreach (var solid in solids)
            {
                nearest = MathF.Min(nearest, solid.Hit(view.Pose.Position, direction, inverseDirection));
            }
            depths[pixel] = nearest / ray.Length();
        }

        return depths;
    }

    private static float Between(this Random random, float min, float max) => min + (max - min) * random.NextSingle();
}
