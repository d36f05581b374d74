namespace Oriel.Sensing;

/// <summary>Takes a simulated room's passthrough picture, by casting a ray a pixel and more at edges.</summary>
internal static class RoomCamera
{
    private static readonly Vector2[] EdgeSamples = [new(0.375f, 0.125f), new(0.875f, 0.375f), new(0.125f, 0.625f), new(0.625f, 0.875f)];

    public static Picture Shoot(IScenery room, Viewpoint view, int width, int height)
    {
        var picture = new Picture(width, height);
        int[] ids = new int[width * height];
        Vector3 Sample(float x, float y, out int id) => room.Shade(view.Pose.Position, Vector3.Normalize(view.Ray(x / width, y / height)), out id);

        Parallel.For(0, height, y =>
        {
            for (int x = 0; x < width; x++) picture.SetLinear(x, y, Sample(x + 0.5f, y + 0.5f, out ids[y * width + x]));
        });
        Parallel.For(1, height - 1, y =>
        {
            for (int x = 1, i = y * width + 1; x < width - 1; x++, i++)
            {
                if (ids[i] == ids[i - 1] && ids[i] == ids[i + 1] && ids[i] == ids[i - width] && ids[i] == ids[i + width]) continue;
                var sum = Vector3.Zero;
                foreach (var offset in EdgeSamples) sum += Sample(x + offset.X, y + offset.Y, out _);
                picture.SetLinear(x, y, sum / EdgeSamples.Length);
            }
        });
        return picture;
    }
}
