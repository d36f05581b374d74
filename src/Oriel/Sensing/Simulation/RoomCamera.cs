namespace Oriel.Sensing;

/// <summary>
/// Takes a simulated room's passthrough picture, by casting a ray a pixel and more at edges. While it stands still, it
/// casts again only where something has moved.
/// </summary>
internal sealed class RoomCamera
{
    private static readonly Vector2[] EdgeSamples =
    [
        new(0.375f, 0.125f),
        new(0.875f, 0.375f),
        new(0.125f, 0.625f),
        new(0.625f, 0.875f),
    ];

    private (Viewpoint View, Picture Picture, int[] Ids, Bounds[] Moving)? _last;

    public Picture Shoot(IScenery room, Viewpoint view, int width, int height)
    {
        var picture = new Picture(width, height);
        var moving = room.MovingParts;
        var last =
            _last is { } known && (known.View, known.Picture.Width, known.Picture.Height) == (view, width, height)
                ? _last
                : null;
        last?.Picture.Pixels.CopyTo(picture.Pixels);
        int[] ids = last?.Ids ?? new int[width * height];
        var rows = StaleRows(last is { Moving: var before } ? [.. before, .. moving] : null, view, width, height);

        Vector3 Sample(float x, float y, out int id) =>
            room.Shade(view.Pose.Position, Vector3.Normalize(view.Ray(x / width, y / height)), out id);
        Parallel.For(0, height, y =>
        {
            for (int x = rows[y].First; x < rows[y].End; x++)
            {
                picture.SetLinear(x, y, Sample(x + 0.5f, y + 0.5f, out ids[y * width + x]));
            }
        });
        Parallel.For(1, height - 1, y =>
        {
            for (int x = Math.Max(rows[y].First, 1), i = y * width + x; x < Math.Min(rows[y].End, width - 1); x++, i++)
            {
                if (
                    ids[i] == ids[i - 1]
                    && ids[i] == ids[i + 1]
                    && ids[i] == ids[i - width]
                    && ids[i] == ids[i + width]
                )
                {
                    continue;
                }
                var sum = Vector3.Zero;
                foreach (var offset in EdgeSamples)
                {
                    sum += Sample(x + offset.X, y + offset.Y, out _);
                }
                picture.SetLinear(x, y, sum / EdgeSamples.Length);
            }
        });
        _last = (view, picture, ids, moving);
        return picture;
    }

    /// <summary>For each row, the pixels that any of the boxes may touch; without boxes, all.</summary>
    private static (int First, int End)[] StaleRows(Bounds[]? boxes, Viewpoint view, int width, int height)
    {
        const int MarginPixels = 2;
        var rows = new (int First, int End)[height];
        Array.Fill(rows, boxes is null ? (0, width) : (width, 0));
        var toPixels = view.TrackingToPicture * Matrix4x4.CreateScale(width, height, 1);
        var size = new Vector3(width, height, 0);
        foreach (var box in boxes ?? [])
        {
            var seen = Bounds.Empty;
            for (int i = 0; i < 8; i++)
            {
                var corner = Vector3.Transform(
                    Vector3.Lerp(box.Min, box.Max, new Vector3(i & 1, i >> 1 & 1, i >> 2)),
                    toPixels
                );
                seen = corner.Z > 1e-3f ? seen.Including(corner / corner.Z) : seen.Including(new Bounds(default, size));
            }

            Vector3 min = Vector3.Clamp(seen.Min - new Vector3(MarginPixels), default, size);
            Vector3 max = Vector3.Clamp(seen.Max + new Vector3(MarginPixels + 1), default, size);
            for (int y = (int)min.Y; y < (int)max.Y && min.X < max.X; y++)
            {
                rows[y] = (Math.Min(rows[y].First, (int)min.X), Math.Max(rows[y].End, (int)max.X));
            }
        }

        return rows;
    }
}
