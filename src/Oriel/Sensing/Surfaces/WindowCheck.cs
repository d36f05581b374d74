namespace Oriel.Sensing;

/// <summary>
/// Tests whether a rectangle looks like a window in a depth image: it has little depth, and a wall frames it.
/// </summary>
internal static class WindowCheck
{
    private const float MinSideMetres = 0.4f;
    private const float MinAreaSquareMetres = 0.35f;
    private const float MinOpenFraction = 0.4f;
    private const int SamplesPerSide = 12;

    // A surface that is further than this in front of the rectangle hides it, and says nothing about it.
    private const float OccluderMetres = 0.6f;

    // The wall is looked for in a strip outside each side, and must fill a fraction of it.
    private const float StripMetres = 0.3f;
    private const int SamplesAcrossStrip = 6;
    private const float MinWallFraction = 0.2f;

    // A dark screen or sofa gives no depth either, but it stands on something, so the wall does not go on below it.
    private const float MinWallFractionBelow = 0.4f;

    // Frames and sills stand a little off their wall.
    private const float TrimMetres = 0.05f;

    // A stereo sensor's noise grows with the square of the distance.
    private const float NoiseAtOneMetre = 0.005f;

    /// <summary>How far from a wall a reading may be and still count as on it, at a distance from the sensor.</summary>
    public static float WallToleranceAt(float metres) => TrimMetres + NoiseAtOneMetre * metres * metres;

    public static bool IsWindow(DepthCopy depth, in RoomPlane window)
    {
        var size = window.Size;
        bool isLargeEnough = MathF.Min(size.X, size.Y) >= MinSideMetres && size.X * size.Y >= MinAreaSquareMetres;
        return isLargeEnough && OpenFraction(depth, window) >= MinOpenFraction && IsFramedByWall(depth, window);
    }

    /// <summary>
    /// The fraction of a rectangle's visible part that has no depth. It is null if any of the rectangle is out of view,
    /// or more than half is hidden.
    /// </summary>
    public static float? OpenFraction(DepthCopy depth, in RoomPlane window)
    {
        const int Samples = SamplesPerSide * SamplesPerSide;
        int open = 0;
        int hidden = 0;
        for (int row = 0; row < SamplesPerSide; row++)
        {
            for (int column = 0; column < SamplesPerSide; column++)
            {
                var place = new Vector2(CentredSample(column), CentredSample(row)) * window.Size;
                if (DistanceInFront(depth, window.Pose, place) is not { } metres)
                    return null;

                if (float.IsNegativeInfinity(metres))
                {
                    open++;
                }
                else if (metres > OccluderMetres)
                {
                    hidden++;
                }
            }
        }

        return hidden > Samples / 2 ? null : (float)open / (Samples - hidden);
    }

    private static bool IsFramedByWall(DepthCopy depth, in RoomPlane window) =>
        HasWallBeyond(depth, window, outward: new(1, 0), MinWallFraction)
        && HasWallBeyond(depth, window, outward: new(-1, 0), MinWallFraction)
        && HasWallBeyond(depth, window, outward: new(0, 1), MinWallFraction)
        && HasWallBeyond(depth, window, outward: new(0, -1), MinWallFractionBelow);

    /// <summary>Whether enough of the strip outside one side lies in the rectangle's plane.</summary>
    private static bool HasWallBeyond(DepthCopy depth, in RoomPlane window, Vector2 outward, float minFraction)
    {
        float tolerance = WallToleranceAt(Vector3.Distance(window.Pose.Position, depth.View.Viewpoint.Pose.Position));
        var side = new Vector2(outward.Y, outward.X) * window.Size;

        int onWall = 0;
        for (int across = 0; across < SamplesAcrossStrip; across++)
        {
            float outsideMetres = StripMetres * (across + 0.5f) / SamplesAcrossStrip;
            var middle = outward * (window.Size / 2 + new Vector2(outsideMetres));
            for (int along = 0; along < SamplesPerSide; along++)
            {
                var place = side * CentredSample(along) + middle;
                if (DistanceInFront(depth, window.Pose, place) is { } metres && MathF.Abs(metres) < tolerance)
                    onWall++;
            }
        }

        return onWall >= SamplesPerSide * SamplesAcrossStrip * minFraction;
    }

    /// <summary>The position of a sample along a side, from -0.5 to 0.5.</summary>
    private static float CentredSample(int index) => (index + 0.5f) / SamplesPerSide - 0.5f;

    /// <summary>
    /// How far the real surface is in front of a place on a plane, in metres. It is minus infinity where there is no
    /// depth, and null where the place is out of view.
    /// </summary>
    private static float? DistanceInFront(DepthCopy depth, Pose plane, Vector2 place)
    {
        var projected = Vector3.Transform(plane.Transform(new Vector3(place, 0)), depth.TrackingToTexels);
        int x = (int)MathF.Floor(projected.X / projected.Z);
        int y = (int)MathF.Floor(projected.Y / projected.Z);
        if (projected.Z <= 0 || (uint)x >= depth.View.Width || (uint)y >= depth.View.Height)
            return null;

        float inverseDepth = depth[x, y];
        if (inverseDepth == 0)
            return float.NegativeInfinity;
        return plane.Inverse.Transform(depth.PointAt(x, y, inverseDepth)).Z;
    }
}
