using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Measures flicker on a real sensor's recording, TUM RGB-D fr1/rpy, which has no true depth to score against. A plane
/// stands still in the office, and its alpha at fixed points on it is compared between consecutive frames. The figures
/// are sums over three planes, relative to <c>soft</c>.
/// </summary>
internal static class RecordedFlicker
{
    /// <summary>The points form a square grid on the plane, with this many on a side.</summary>
    private const int GridSide = 400;

    /// <summary>The grid's width, as a multiple of the plane's distance.</summary>
    private const float GridWidthPerDistance = 1.6f;

    /// <summary>The plane is wide enough to fill every view.</summary>
    private const float PlaneSideMetres = 40;

    /// <summary>A point flips when its alpha crosses this.</summary>
    private const float FlipAlpha = 0.5f;

    /// <summary>How far each plane is in front of the recording's middle camera.</summary>
    private static readonly float[] PlaneDistancesMetres = [1, 1.5f, 2.5f];

    public static void Table(Bench bench)
    {
        if (Bench.DataFolder is not { } data)
        {
            bench.Skip("ORIEL_DATA is not set");
            return;
        }

        using var recording = Recordings.Open(Path.Combine(data, "rgbd/tum_fr1_rpy_sequence"));
        bench.Header("TUM fr1/rpy", "mean squared change", "points that flip");

        var soft = Measure(bench, recording, OcclusionMode.Soft);
        foreach (var mode in new[] { OcclusionMode.Soft, OcclusionMode.Refined, OcclusionMode.Guided })
        {
            var flicker = mode == OcclusionMode.Soft ? soft : Measure(bench, recording, mode);
            string relativeChange = $"{flicker.SquaredChange / soft.SquaredChange:F2}";
            bench.Row($"`{Bench.NameOf(mode)}`", relativeChange, $"{flicker.Flips / soft.Flips:F2}");
            if (mode == OcclusionMode.Refined)
                bench.Figure("flicker-recording", relativeChange);
        }
    }

    private static (double SquaredChange, double Flips) Measure(Bench bench, IEnvironment recording, OcclusionMode mode)
    {
        double squaredChange = 0;
        double flips = 0;
        foreach (float distanceMetres in PlaneDistancesMetres)
        {
            foreach (var (before, after) in ConsecutiveAlphas(bench, recording, mode, distanceMetres))
            {
                squaredChange += (after - before) * (after - before);
                if ((after > FlipAlpha) != (before > FlipAlpha))
                    flips++;
            }
        }

        return (squaredChange, flips);
    }

    /// <summary>
    /// Plays the recording, and gives both alphas of each point that is in view in two frames running.
    /// </summary>
    private static IEnumerable<(float Before, float After)> ConsecutiveAlphas(
        Bench bench,
        IEnvironment recording,
        OcclusionMode mode,
        float distanceMetres
    )
    {
        var cameras = recording.Track!.Frames;
        var middleCamera = cameras[cameras.Count / 2].Left.Pose;
        var planePose = middleCamera.Transform(Pose.Identity with { Position = new Vector3(0, 0, -distanceMetres) });
        var scene = SceneWithPlane(planePose, mode);

        var options = new OffscreenOptions { Device = bench.DisplayOptions.Device, Environment = recording };
        using var display = new OffscreenDisplay(options);
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Samples = 1 } };

        float spacingMetres = GridWidthPerDistance * distanceMetres / GridSide;
        float[] previousAlphas = [.. Enumerable.Repeat(float.NaN, GridSide * GridSide)];
        foreach (var trackingToPicture in cameras.Select(camera => camera.Left.TrackingToPicture))
        {
            renderer.RenderFrame(scene);
            var picture = display.ReadPicture(PictureKind.Virtual);
            for (int i = 0; i < previousAlphas.Length; i++)
            {
                var fromCentre = new Vector3(i % GridSide - GridSide / 2, i / GridSide - GridSide / 2, 0);
                var point = planePose.Transform(fromCentre * spacingMetres);
                float alpha = AlphaAt(picture, Vector3.Transform(point, trackingToPicture));
                if (!float.IsNaN(alpha) && !float.IsNaN(previousAlphas[i]))
                    yield return (previousAlphas[i], alpha);
                previousAlphas[i] = alpha;
            }
        }
    }

    private static Scene SceneWithPlane(Pose pose, OcclusionMode mode)
    {
        var plane = new SceneObject(new Model(Mesh.Quad, new Material { Unlit = true }))
        {
            Position = pose.Position,
            Rotation = pose.Rotation,
            Scale = new Vector3(PlaneSideMetres),
        };
        var scene = new Scene { Occlusion = { Mode = mode } };
        scene.Main.Add(plane);
        return scene;
    }

    /// <summary>Returns the alpha, from 0 to 1, at homogeneous image coordinates, or NaN outside the image.</summary>
    private static float AlphaAt(Picture picture, Vector3 projected)
    {
        int x = (int)MathF.Floor(projected.X / projected.Z * picture.Width);
        int y = (int)MathF.Floor(projected.Y / projected.Z * picture.Height);
        bool isInside = x >= 0 && x < picture.Width && y >= 0 && y < picture.Height;
        return isInside ? picture[x, y][Rgba8.AlphaChannel] / 255f : float.NaN;
    }
}
