namespace Oriel.Sensing;

/// <summary>
/// Renders a simulated room's passthrough image by ray casting, with one ray for each pixel and four more at edges.
/// While the camera stands still, it casts rays again only where something has moved.
/// </summary>
internal sealed class RoomCamera
{
    // A moving part also changes which of the pixels around it are edges.
    private const int MarginPixels = 2;

    // A corner that is nearer than this cannot be projected.
    private const float NearMetres = 1e-3f;

    // The rotated grid of 4x MSAA.
    private static readonly Vector2[] EdgeSamples =
    [
        new(0.375f, 0.125f),
        new(0.875f, 0.375f),
        new(0.125f, 0.625f),
        new(0.625f, 0.875f),
    ];

    private Shot? _previous;

    public Picture Shoot(IScenery room, Viewpoint view, int width, int height)
    {
        var picture = new Picture(width, height);
        var movingParts = room.MovingParts;

        int[] ids;
        PixelRange[] dirtyRows;
        if (_previous is not null && _previous.Matches(view, width, height))
        {
            _previous.Picture.Pixels.CopyTo(picture.Pixels);
            ids = _previous.Ids;
            dirtyRows = RowsCovering([.. _previous.MovingParts, .. movingParts], view, width, height);
        }
        else
        {
            ids = new int[width * height];
            dirtyRows = [.. Enumerable.Repeat(new PixelRange(0, width), height)];
        }

        // Finding edges needs the ids of the rows above and below, so it is a second pass.
        var shot = new Shot(view, picture, ids, movingParts);
        Parallel.For(0, height, y => shot.ShadeCentres(room, y, dirtyRows[y]));
        Parallel.For(1, height - 1, y => shot.SupersampleEdges(room, y, dirtyRows[y]));
        _previous = shot;
        return picture;
    }

    /// <summary>For each row, the pixels that any of the boxes may touch.</summary>
    private static PixelRange[] RowsCovering(Bounds[] boxes, Viewpoint view, int width, int height)
    {
        var rows = new PixelRange[height];
        Array.Fill(rows, new PixelRange(Start: width, End: 0));

        var toPixels = view.TrackingToPicture * Matrix4x4.CreateScale(width, height, 1);
        var size = new Vector3(width, height, 0);
        foreach (var box in boxes)
        {
            var onScreen = Project(box, toPixels, whole: new Bounds(Vector3.Zero, size));
            var min = Vector3.Clamp(onScreen.Min - new Vector3(MarginPixels), Vector3.Zero, size);
            var max = Vector3.Clamp(onScreen.Max + new Vector3(MarginPixels + 1), Vector3.Zero, size);
            if (min.X < max.X)
            {
                for (int y = (int)min.Y; y < (int)max.Y; y++)
                {
                    rows[y] = new PixelRange(Math.Min(rows[y].Start, (int)min.X), Math.Max(rows[y].End, (int)max.X));
                }
            }
        }

        return rows;
    }

    /// <summary>A box's bounds in pixels. They take in the whole image if the box reaches behind the camera.</summary>
    private static Bounds Project(Bounds box, Matrix4x4 toPixels, Bounds whole)
    {
        var bounds = Bounds.Empty;
        for (int i = 0; i < 8; i++)
        {
            // Each bit of the index picks one side of the box.
            var side = new Vector3(i & 1, (i >> 1) & 1, (i >> 2) & 1);
            var corner = Vector3.Transform(Vector3.Lerp(box.Min, box.Max, side), toPixels);
            bounds = corner.Z > NearMetres ? bounds.Including(corner / corner.Z) : bounds.Including(whole);
        }

        return bounds;
    }

    /// <summary>The pixels of a row from <c>Start</c> up to, but not including, <c>End</c>.</summary>
    private readonly record struct PixelRange(int Start, int End);

    /// <summary>One image, with the surface id of each pixel and the bounds of the moving parts in it.</summary>
    private sealed record Shot(Viewpoint View, Picture Picture, int[] Ids, Bounds[] MovingParts)
    {
        public bool Matches(Viewpoint view, int width, int height) =>
            View == view && Picture.Width == width && Picture.Height == height;

        public void ShadeCentres(IScenery room, int y, PixelRange range)
        {
            for (int x = range.Start; x < range.End; x++)
            {
                var color = Sample(room, x + 0.5f, y + 0.5f, out int id);
                Picture.SetLinear(x, y, color);
                Ids[y * Picture.Width + x] = id;
            }
        }

        public void SupersampleEdges(IScenery room, int y, PixelRange range)
        {
            int end = Math.Min(range.End, Picture.Width - 1);
            for (int x = Math.Max(range.Start, 1); x < end; x++)
            {
                if (!IsEdge(x, y))
                    continue;

                var sum = Vector3.Zero;
                foreach (var offset in EdgeSamples)
                {
                    sum += Sample(room, x + offset.X, y + offset.Y, out _);
                }

                Picture.SetLinear(x, y, sum / EdgeSamples.Length);
            }
        }

        private bool IsEdge(int x, int y)
        {
            int width = Picture.Width;
            int i = y * width + x;
            int id = Ids[i];
            return id != Ids[i - 1] || id != Ids[i + 1] || id != Ids[i - width] || id != Ids[i + width];
        }

        private Vector3 Sample(IScenery room, float x, float y, out int id)
        {
            var direction = Vector3.Normalize(View.Ray(x / Picture.Width, y / Picture.Height));
            return room.Shade(View.Pose.Position, direction, out id);
        }
    }
}
