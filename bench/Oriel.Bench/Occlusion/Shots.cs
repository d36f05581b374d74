using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>The scenes that occlusion is scored on.</summary>
internal static partial class Shots
{
    /// <summary>A wall at 4 m, a floor, boxes, poles and a moving ball, seen by a head that moves and turns.</summary>
    public static Shot Walk(int seed)
    {
        const int Side = 400;
        const int Frames = 24;
        var random = new Random(seed);
        float Next(float least, float most) => least + (most - least) * random.NextSingle();
        List<Solid> solids =
        [
            Solid.Box(new(-20, -20, -5), new(20, 20, -4), 0),
            Solid.Box(new(-20, -2, -5), new(20, -1.3f, 5), 0),
        ];
        for (int i = 0; i < 4; i++)
        {
            float depth = Next(1.3f, 2.8f);
            float left = depth * Next(-0.7f, 0.4f);
            solids.Add(
                Solid.Box(
                    new(left, -1.3f, -depth - Next(0.2f, 0.6f)),
                    new(left + Next(0.3f, 0.8f), Next(-0.8f, 0.3f), -depth),
                    0
                )
            );
            depth = Next(1.3f, 2.8f);
            var foot = new Vector3(depth * Next(-0.55f, 0.55f), -1.3f, -depth);
            solids.Add(
                Solid.Capsule(foot, foot + new Vector3(Next(-0.25f, 0.25f), Next(1.5f, 3), 0), Next(0.015f, 0.04f), 0)
            );
        }

        float heading = Next(0, MathF.Tau);
        float turn = (seed / 2 % 2 * 2 - 1) * float.DegreesToRadians(20);
        var velocity = Vector3.Normalize(new(MathF.Cos(heading), 0.1f, 0.5f * MathF.Sin(heading))) * 0.4f;
        var hand = new Vector3(Next(-0.2f, 0.2f), Next(-0.15f, 0.1f), -0.6f);
        var swing = new Vector3(Next(-0.5f, 0.5f), Next(-0.2f, 0.2f), 0);
        Viewpoint[] views =
        [
            .. Enumerable
                .Range(0, Frames)
                .Select(frame => new Viewpoint(
                    new Pose(velocity * frame / 72, Quaternion.CreateFromAxisAngle(Vector3.UnitY, turn * frame / 72)),
                    FieldOfView.Symmetric(70, 1)
                )),
        ];
        Solid[] At(int frame) => [.. solids, Solid.Ellipsoid(hand + swing * frame / 72, new Vector3(0.05f), 0)];
        float[][] truths = [.. views.AsParallel().AsOrdered().Select((view, frame) => Cast(At(frame), view, Side))];

        // The sensor sees a little more than the eye, so that no mode is charged for what the head has turned to since.
        const int MarginTexels = 3;
        const int Texels = Side / ModelSensor.Coarseness + 2 * MarginTexels;
        const float Margin = (float)MarginTexels * ModelSensor.Coarseness / Side;
        DepthView[] exact =
        [
            .. from frame in Enumerable.Range(0, Frames)
            where frame % Shot.FramesPerDepth == 0
            let sensor = views[frame] with
            {
                Field = views[frame].Field.Crop(-Margin, -Margin, 1 + Margin, 1 + Margin),
            }
            select new DepthView(sensor, Texels, Texels) { Values = Cast(At(frame), sensor, Texels) },
        ];
        return new Shot($"walk-{seed}", Side, Side, [1, 2.2f, 3.5f, 3.9f], null, views, truths, exact, seed);
    }

    /// <summary>
    /// A scene of the Middlebury stereo evaluation, version 3, with planes at the quartiles of its depth.
    /// </summary>
    public static Shot Still(string folder, int seed)
    {
        string calibration = File.ReadAllText(Path.Combine(folder, "calib.txt"));
        float[] Numbers(string key) =>
            [
                .. Number()
                    .Matches(calibration.Split(key + "=")[1].Split('\n')[0])
                    .Select(match => float.Parse(match.Value, CultureInfo.InvariantCulture)),
            ];
        var camera = Numbers("cam0");
        float offset = Numbers("doffs")[0];
        float baselineMetres = Numbers("baseline")[0] / 1000;

        // After its header, the file has a disparity for each pixel, bottom row first.
        var color = Picture.Load(Path.Combine(folder, "im0.png"));
        float[] disparities = MemoryMarshal
            .Cast<byte, float>(File.ReadAllBytes(Path.Combine(folder, "disp0GT.pfm")).AsSpan(^color.Pixels.Length..))
            .ToArray();
        float[] truth =
        [
            .. disparities
                .Chunk(color.Width)
                .Reverse()
                .SelectMany(row => row)
                .Select(disparity => baselineMetres * camera[0] / (disparity + offset)),
        ];
        float[] known = [.. truth.Where(metres => metres > 0).Order()];
        var view = new Viewpoint(
            Pose.Identity,
            FieldOfView.FromIntrinsics(camera[0], camera[4], camera[2], camera[5], color.Width, color.Height)
        );
        return new Shot(
            Path.GetFileName(folder),
            color.Width,
            color.Height,
            [known[known.Length / 4], known[known.Length / 2], known[known.Length * 3 / 4]],
            color,
            [view],
            [truth],
            [Sampled(truth, color.Width, view)],
            seed
        );
    }

    /// <summary>The middle pixel of each block, or the nearest to it where the picture ends within one.</summary>
    private static DepthView Sampled(float[] truth, int width, Viewpoint view)
    {
        const int Step = ModelSensor.Coarseness;
        int height = truth.Length / width;
        int columns = (width + Step - 1) / Step;
        int rows = (height + Step - 1) / Step;
        float[] values =
        [
            .. Enumerable
                .Range(0, columns * rows)
                .Select(i =>
                    truth[
                        Math.Min(i / columns * Step + Step / 2, height - 1) * width
                            + Math.Min(i % columns * Step + Step / 2, width - 1)
                    ]
                ),
        ];
        return new DepthView(
            view with
            {
                Field = view.Field.Crop(0, 0, (float)columns * Step / width, (float)rows * Step / height),
            },
            columns,
            rows
        )
        {
            Values = values,
        };
    }

    private static float[] Cast(Solid[] solids, Viewpoint view, int side)
    {
        float[] metres = new float[side * side];
        for (int pixel = 0; pixel < metres.Length; pixel++)
        {
            Vector3 ray = Shot.Ray(view, side, side, pixel);
            Vector3 direction = Vector3.Normalize(ray);
            Vector3 inverse = Vector3.One / direction;
            float nearest = Solid.Miss;
            foreach (var solid in solids)
            {
                nearest = MathF.Min(nearest, solid.Hit(view.Pose.Position, direction, inverse));
            }
            metres[pixel] = nearest / ray.Length();
        }

        return metres;
    }

    [GeneratedRegex(@"[\d.]+")]
    private static partial Regex Number();
}
