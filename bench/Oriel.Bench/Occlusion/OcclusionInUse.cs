using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// The occlusion modes where there is no truth to score against: their cost in the demo, and their flicker on a real
/// sensor.
/// </summary>
internal static class OcclusionInUse
{
    public static void Costs(Bench bench)
    {
        OcclusionMode[] modes = [OcclusionMode.Soft, OcclusionMode.Hard, OcclusionMode.Refined];

        // A renderer is quick or slow by where its memory happens to lie, so there are several of each.
        var runs = Enumerable
            .Range(0, 6)
            .Select(_ =>
                bench.ByTurns(
                    36,
                    [.. modes.Select(mode => (Demo(mode), new RenderSettings(), (IEnvironment?)new SimulatedRoom()))]
                )
            )
            .ToList();
        List<FrameStats>[] frames = [.. modes.Select((_, mode) => runs.SelectMany(run => run[mode]).ToList())];
        bench.Header(
            "`demo` with",
            "eye passes",
            "MB stored for a new depth image",
            "relative time",
            "relative time with new depth"
        );
        foreach (var (mode, run) in modes.Zip(frames))
        {
            // Frames with new depth and those without each take the median of their rounds' ratios, and count by their
            // share of the time.
            var byKind = Enumerable
                .Range(0, run.Count)
                .ToLookup(i => run[i].Passes.Any(pass => pass.Name == "environment depth"));
            double Ratio(bool hasDepth) =>
                Bench.Median([.. byKind[hasDepth].Select(i => run[i].GpuMs / frames[0][i].GpuMs)]);
            double depthShare = byKind[true].Sum(i => frames[0][i].GpuMs) / frames[0].Sum(frame => frame.GpuMs);
            bench.Row(
                Name(mode),
                run.Max(frame => frame.EyePasses),
                $"{run[byKind[true].First()].Passes.Where(pass => pass.Name != "eye" && !pass.Name.Contains("shadow", StringComparison.Ordinal)).Sum(pass => pass.StoredBytes) / 1e6:F1}",
                $"{double.Lerp(Ratio(false), Ratio(true), depthShare):F2}",
                $"{Ratio(true):F2}"
            );
        }

        static Scene Demo(OcclusionMode mode)
        {
            var scene = Bench.Example("demo");
            scene.Occlusion.Mode = mode;
            return scene;
        }
    }

    /// <summary>
    /// How much a plane that stands still in the TUM office changes from frame to frame, at the same points of it.
    /// </summary>
    public static void Flicker(Bench bench)
    {
        if (Bench.Data is not { } data)
        {
            bench.Skip("ORIEL_DATA is not set");
            return;
        }

        using var recording = Recordings.Open(Path.Combine(data, "rgbd/tum_fr1_rpy_sequence"));
        bench.Header("TUM fr1/rpy", "mean squared change", "points that flip");
        (double Squared, double Flips)? soft = null;
        foreach (var mode in (OcclusionMode[])[OcclusionMode.Soft, OcclusionMode.Refined, OcclusionMode.Guided])
        {
            double squared = 0.0;
            double flips = 0.0;
            foreach (
                var (before, after) in ((float[])[1, 1.5f, 2.5f]).SelectMany(metres =>
                    Changes(bench, recording, mode, metres)
                )
            )
            {
                squared = squared + (after - before) * (after - before);
                flips = flips + (after > 0.5f == before > 0.5f ? 0 : 1);
            }
            soft ??= (squared, flips);
            bench.Row(Name(mode), $"{squared / soft.Value.Squared:F2}", $"{flips / soft.Value.Flips:F2}");
            if (mode == OcclusionMode.Refined)
                bench.Figure("flicker-recording", $"{squared / soft.Value.Squared:F2}");
        }
    }

    public static string Name(OcclusionMode mode) => $"`{mode.ToString().ToLowerInvariant()}`";

    private static IEnumerable<(float Before, float After)> Changes(
        Bench bench,
        IEnvironment recording,
        OcclusionMode mode,
        float metres
    )
    {
        const int Side = 400;
        var cameras = recording.Track!.Frames;
        var plane = cameras[cameras.Count / 2]
            .Left.Pose.Transform(Pose.Identity with { Position = new Vector3(0, 0, -metres) });
        var scene = new Scene { Occlusion = { Mode = mode } };
        scene.Main.Add(
            new SceneObject(new Model(Mesh.Quad, new Material { Unlit = true }))
            {
                Position = plane.Position,
                Rotation = plane.Rotation,
                Scale = new Vector3(40),
            }
        );
        using var display = new OffscreenDisplay(
            new OffscreenOptions { Device = bench.Screen.Device, Environment = recording }
        );
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Samples = 1 } };
        float[] before = [.. Enumerable.Repeat(float.NaN, Side * Side)];
        foreach (var toPicture in cameras.Select(camera => camera.Left.TrackingToPicture))
        {
            renderer.RenderFrame(scene);
            var picture = display.ReadPicture(PictureKind.Virtual);
            for (int i = 0; i < before.Length; i++)
            {
                var seen = Vector3.Transform(
                    plane.Transform(new Vector3(i % Side - Side / 2, i / Side - Side / 2, 0) * (1.6f * metres / Side)),
                    toPicture
                );
                int x = (int)MathF.Floor(seen.X / seen.Z * picture.Width);
                int y = (int)MathF.Floor(seen.Y / seen.Z * picture.Height);
                float alpha = (uint)x < picture.Width && (uint)y < picture.Height ? picture[x, y][3] / 255f : float.NaN;
                if (float.IsFinite(alpha - before[i]))
                    yield return (before[i], alpha);
                before[i] = alpha;
            }
        }
    }
}
