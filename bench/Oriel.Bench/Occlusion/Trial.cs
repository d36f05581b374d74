using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// One white test plane in one shot. It works out from true depth where the plane is visible, draws the plane with an
/// occlusion mode, and scores the drawn alpha against that visibility.
/// </summary>
internal sealed class Trial
{
    // How far each metric reaches from a true edge, along each axis.
    private const int EdgeRadiusPixels = 5;
    private const int BoundaryRadiusPixels = 3;
    private const int FlickerMarginPixels = 2;

    /// <summary>For the boundary IoU, a pixel counts as drawn from this 8-bit alpha up.</summary>
    private const byte MinDrawnAlpha = 128;

    /// <summary>The plane is wide enough to fill every view.</summary>
    private const float PlaneSideMetres = 40;

    // The linear colours of a picture of errors.
    private static readonly Vector3 UnknownGrey = new(0.5f);
    private static readonly Vector3 VisibleGrey = new(0.85f);
    private static readonly Vector3 HiddenGrey = new(0.3f);
    private static readonly Vector3 WronglyShownRed = new(0.9f, 0, 0);
    private static readonly Vector3 WronglyHiddenBlue = new(0, 0.05f, 0.9f);

    private readonly Shot _shot;
    private readonly float _planeMetres;
    private readonly int _width;
    private readonly int _height;

    /// <summary>By frame, and then by pixel.</summary>
    private readonly Truth[][] _truths;

    public Trial(Shot shot, float planeMetres)
    {
        _shot = shot;
        _planeMetres = planeMetres;
        _width = shot.Track.Width;
        _height = shot.Track.Height;
        _truths = [.. Enumerable.Range(0, shot.Views.Length).AsParallel().AsOrdered().Select(Classify)];
    }

    /// <summary>What true depth says of a pixel, and so which metrics it counts in.</summary>
    [Flags]
    private enum Truth : byte
    {
        /// <summary>The pixel has no true depth, and counts in no metric.</summary>
        Unknown = 0,
        Known = 1,

        /// <summary>The plane is in front of the real surface.</summary>
        Visible = 2,

        /// <summary>The pixel counts in the edge error.</summary>
        NearEdge = 4,

        /// <summary>The pixel is far enough from every edge to count in the flicker.</summary>
        Steady = 8,

        /// <summary>The pixel counts in the boundary IoU.</summary>
        OnBoundary = 16,
    }

    public string Name => $"{_shot.Name}-{_planeMetres:F1}";

    /// <summary>Draws the shot without MSAA, and returns the plane's alpha by frame and then by pixel.</summary>
    public byte[][] Draw(GraphicsDevice device, OcclusionMode mode, float? bias)
    {
        var scene = new Scene { Occlusion = { Mode = mode, Bias = bias }, Grading = { Tonemap = Tonemap.None } };
        var whiteQuad = new Model(Mesh.Quad, new Material { Unlit = true });
        var plane = scene.Main.Add(whiteQuad, new Vector3(0, 0, -_planeMetres));
        plane.Scale = new Vector3(PlaneSideMetres);

        using var display = new ShotDisplay(device, _shot);
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Samples = 1 } };
        byte[][] alphas = new byte[_shot.Views.Length][];
        for (int frame = 0; frame < alphas.Length; frame++)
        {
            renderer.RenderFrame(scene);
            alphas[frame] = display.ReadAlpha();
        }
        return alphas;
    }

    public OcclusionErrors Score(byte[][] alphas)
    {
        var errors = new OcclusionErrors();
        for (int frame = 0; frame < alphas.Length; frame++)
        {
            var toPreviousPicture = _shot.Views[Math.Max(frame - 1, 0)].TrackingToPicture;
            for (int pixel = 0; pixel < alphas[frame].Length; pixel++)
            {
                var truth = _truths[frame][pixel];
                if (truth == Truth.Unknown)
                    continue;

                float error = ErrorAt(alphas, frame, pixel);
                errors.Overall += MeanSquare.Of(error);
                if (truth.HasFlag(Truth.NearEdge))
                    errors.Edge += MeanSquare.Of(error);
                if (truth.HasFlag(Truth.OnBoundary))
                    errors.CountBoundaryPixel(truth.HasFlag(Truth.Visible), alphas[frame][pixel] >= MinDrawnAlpha);

                // Flicker compares the same point of the plane in two frames, if it is steady in both.
                if (frame == 0 || !truth.HasFlag(Truth.Steady))
                    continue;
                var projected = Vector3.Transform(HitPlane(frame, pixel).Point, toPreviousPicture);
                if (PixelAt(projected) is { } previous && _truths[frame - 1][previous].HasFlag(Truth.Steady))
                    errors.Flicker += MeanSquare.Of(error - ErrorAt(alphas, frame - 1, previous));
            }
        }

        return errors;
    }

    /// <summary>
    /// Paints the last frame's errors: red where the plane shows and should not, and blue where it should and does not.
    /// </summary>
    public Picture ShowErrors(byte[][] alphas)
    {
        var picture = new Picture(_width, _height);
        for (int pixel = 0; pixel < _width * _height; pixel++)
        {
            picture.SetLinear(pixel % _width, pixel / _width, ErrorColor(alphas, alphas.Length - 1, pixel));
        }
        return picture;
    }

    private static bool[] Intersect(bool[] first, bool[] second) => [.. first.Zip(second, (a, b) => a && b)];

    private Vector3 ErrorColor(byte[][] alphas, int frame, int pixel)
    {
        var truth = _truths[frame][pixel];
        if (truth == Truth.Unknown)
            return UnknownGrey;

        float error = ErrorAt(alphas, frame, pixel);
        var grey = truth.HasFlag(Truth.Visible) ? VisibleGrey : HiddenGrey;
        return Vector3.Lerp(grey, error > 0 ? WronglyShownRed : WronglyHiddenBlue, MathF.Abs(error));
    }

    /// <summary>Returns the drawn alpha minus the true visibility, from -1 to 1.</summary>
    private float ErrorAt(byte[][] alphas, int frame, int pixel)
    {
        float visibility = _truths[frame][pixel].HasFlag(Truth.Visible) ? 1 : 0;
        return alphas[frame][pixel] / 255f - visibility;
    }

    /// <summary>Returns the index of the pixel at homogeneous image coordinates, or null outside the image.</summary>
    private int? PixelAt(Vector3 projected)
    {
        int x = (int)MathF.Floor(projected.X / projected.Z * _width);
        int y = (int)MathF.Floor(projected.Y / projected.Z * _height);
        bool isInside = x >= 0 && x < _width && y >= 0 && y < _height;
        return isInside ? y * _width + x : null;
    }

    /// <summary>Finds where a pixel's ray meets the plane.</summary>
    private (Vector3 Point, float DepthMetres) HitPlane(int frame, int pixel)
    {
        var view = _shot.Views[frame];
        var ray = Shot.Ray(view, _width, _height, pixel);
        float depthMetres = (-_planeMetres - view.Pose.Position.Z) / ray.Z;
        return (view.Pose.Position + ray * depthMetres, depthMetres);
    }

    private Truth[] Classify(int frame)
    {
        float[] trueDepth = _shot.TrueDepths[frame];
        bool[] visible = [.. trueDepth.Select((metres, pixel) => metres > HitPlane(frame, pixel).DepthMetres)];
        bool[] hidden = [.. trueDepth.Select((metres, pixel) => metres > 0 && !visible[pixel])];

        // A pixel is near an edge if both a visible and a hidden pixel are near it. The boundary is grown from the
        // outline, which is the hidden pixels that touch a visible one.
        bool[] nearEdge = Intersect(Dilate(visible, EdgeRadiusPixels), Dilate(hidden, EdgeRadiusPixels));
        bool[] unsteady = Intersect(Dilate(visible, FlickerMarginPixels), Dilate(hidden, FlickerMarginPixels));
        bool[] outline = Intersect(Dilate(visible, 1), hidden);
        bool[] onBoundary = Dilate(outline, BoundaryRadiusPixels);

        var truths = new Truth[trueDepth.Length];
        for (int pixel = 0; pixel < truths.Length; pixel++)
        {
            bool isKnown = trueDepth[pixel] > 0;
            if (!isKnown)
                continue;

            truths[pixel] = Truth.Known;
            if (visible[pixel])
                truths[pixel] |= Truth.Visible;
            if (nearEdge[pixel])
                truths[pixel] |= Truth.NearEdge;
            if (!unsteady[pixel])
                truths[pixel] |= Truth.Steady;
            if (onBoundary[pixel])
                truths[pixel] |= Truth.OnBoundary;
        }

        return truths;
    }

    /// <summary>Dilates a mask by a square, first along its rows and then along its columns.</summary>
    private bool[] Dilate(bool[] mask, int radius)
    {
        bool[] dilatedRows = new bool[mask.Length];
        for (int pixel = 0; pixel < mask.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, _width);
            int left = Math.Max(x - radius, 0);
            int right = Math.Min(x + radius, _width - 1);
            dilatedRows[pixel] = mask.AsSpan(y * _width + left, right - left + 1).Contains(true);
        }

        bool[] dilated = new bool[mask.Length];
        for (int pixel = 0; pixel < mask.Length; pixel++)
        {
            var (y, x) = Math.DivRem(pixel, _width);
            int top = Math.Max(y - radius, 0);
            int bottom = Math.Min(y + radius, _height - 1);
            for (int row = top; row <= bottom; row++)
            {
                dilated[pixel] |= dilatedRows[row * _width + x];
            }
        }

        return dilated;
    }
}
