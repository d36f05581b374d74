using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>One white plane in one shot: where it is truly visible, and how far a mode's alpha is from that.</summary>
internal sealed class Trial
{
    private const byte Known = 1;
    private const byte Visible = 2;
    private const byte Edge = 4;
    private const byte Steady = 8;
    private const byte Boundary = 16;

    private readonly Shot _shot;
    private readonly float _planeMetres;
    private readonly int _width;
    private readonly int _height;
    private readonly byte[][] _classes;

    public Trial(Shot shot, float planeMetres)
    {
        _shot = shot;
        _planeMetres = planeMetres;
        _width = shot.Track.Width;
        _height = shot.Track.Height;
        _classes = [.. Enumerable.Range(0, shot.Views.Length).AsParallel().AsOrdered().Select(Classify)];
    }

    public string Name => $"{_shot.Name}-{_planeMetres:F1}";

    /// <summary>The alpha of each frame, as the GPU drew it.</summary>
    public byte[][] Draw(GraphicsDevice device, OcclusionMode mode, float? bias)
    {
        var scene = new Scene { Occlusion = { Mode = mode, Bias = bias }, Grading = { Tonemap = Tonemap.None } };
        scene.Main.Add(new Model(Mesh.Quad, new Material { Unlit = true }), new Vector3(0, 0, -_planeMetres)).Scale =
            new Vector3(40);
        using var display = new ShotDisplay(device, _shot);
        using var renderer = new Renderer(display) { Settings = new RenderSettings { Samples = 1 } };
        return
        [
            .. _shot.Views.Select(_ =>
            {
                renderer.RenderFrame(scene);
                return display.ReadAlpha();
            }),
        ];
    }

    public Errors Score(byte[][] alphas)
    {
        var errors = new Errors();
        for (int frame = 0; frame < alphas.Length; frame++)
        {
            var toBefore = _shot.Views[Math.Max(frame - 1, 0)].TrackingToPicture;
            for (int pixel = 0; pixel < alphas[frame].Length; pixel++)
            {
                int kind = _classes[frame][pixel];
                if ((kind & Known) == 0)
                    continue;
                float error = ErrorAt(alphas, frame, pixel);
                errors.Whole += new Sum(error * error, 1);
                if ((kind & Edge) != 0)
                    errors.Edge += new Sum(error * error, 1);
                if ((kind & Boundary) != 0)
                    errors.Count((kind & Visible) != 0, alphas[frame][pixel] > 127);
                if (frame == 0 || (kind & Steady) == 0)
                    continue;

                var then = Vector3.Transform(OnPlane(frame, pixel).Point, toBefore);
                int x = (int)MathF.Floor(then.X / then.Z * _width);
                int y = (int)MathF.Floor(then.Y / then.Z * _height);
                if ((uint)x >= _width || (uint)y >= _height || (_classes[frame - 1][y * _width + x] & Steady) == 0)
                    continue;
                float change = error - ErrorAt(alphas, frame - 1, y * _width + x);
                errors.Flicker += new Sum(change * change, 1);
            }
        }

        return errors;
    }

    /// <summary>
    /// Of the last frame: red where the plane shows and should not, blue where it should and does not.
    /// </summary>
    public Picture ShowErrors(byte[][] alphas)
    {
        var picture = new Picture(_width, _height);
        for (int pixel = 0; pixel < _width * _height; pixel++)
        {
            int kind = _classes[^1][pixel];
            float error = (kind & Known) == 0 ? 0 : ErrorAt(alphas, alphas.Length - 1, pixel);
            var plain = new Vector3(
                (kind & Known) == 0 ? 0.5f
                : (kind & Visible) != 0 ? 0.85f
                : 0.3f
            );
            picture.SetLinear(
                pixel % _width,
                pixel / _width,
                Vector3.Lerp(plain, error > 0 ? new Vector3(0.9f, 0, 0) : new Vector3(0, 0.05f, 0.9f), MathF.Abs(error))
            );
        }

        return picture;
    }

    private float ErrorAt(byte[][] alphas, int frame, int pixel) =>
        alphas[frame][pixel] / 255f - ((_classes[frame][pixel] & Visible) != 0 ? 1 : 0);

    private (Vector3 Point, float DepthMetres) OnPlane(int frame, int pixel)
    {
        var view = _shot.Views[frame];
        var ray = Shot.Ray(_shot.Views[frame], _width, _height, pixel);
        float depth = (-_planeMetres - view.Pose.Position.Z) / ray.Z;
        return (view.Pose.Position + ray * depth, depth);
    }

    private byte[] Classify(int frame)
    {
        float[] truth = _shot.Truths[frame];
        bool[] visible = [.. truth.Select((metres, pixel) => metres > OnPlane(frame, pixel).DepthMetres)];
        bool[] hidden = [.. truth.Select((metres, pixel) => metres > 0 && !visible[pixel])];
        bool[] Both(int reach) => [.. Grown(visible, reach).Zip(Grown(hidden, reach), (a, b) => a && b)];
        bool[] edge = Both(5);
        bool[] unsteady = Both(2);
        bool[] boundary = Grown([.. Grown(visible, 1).Zip(hidden, (a, b) => a && b)], 3);
        return
        [
            .. truth.Select(
                (metres, i) =>
                    (byte)(
                        metres > 0
                            ? Known
                                | (visible[i] ? Visible : 0)
                                | (edge[i] ? Edge : 0)
                                | (unsteady[i] ? 0 : Steady)
                                | (boundary[i] ? Boundary : 0)
                            : 0
                    )
            ),
        ];
    }

    private bool[] Grown(bool[] mask, int reach)
    {
        bool[] across = new bool[mask.Length];
        bool[] grown = new bool[mask.Length];
        for (int pixel = 0; pixel < mask.Length; pixel++)
        {
            int x = pixel % _width;
            int left = Math.Min(reach, x);
            across[pixel] = mask.AsSpan(pixel - left, left + 1 + Math.Min(reach, _width - 1 - x)).Contains(true);
        }

        for (int pixel = 0; pixel < mask.Length; pixel++)
        {
            for (int other = pixel - reach * _width; other <= pixel + reach * _width && !grown[pixel]; other += _width)
            {
                grown[pixel] = (uint)other < mask.Length && across[other];
            }
        }

        return grown;
    }
}

internal readonly record struct Sum(double Total, double Count)
{
    public double Mean => Total / Count;

    public static Sum operator +(Sum a, Sum b) => new(a.Total + b.Total, a.Count + b.Count);
}

/// <summary>
/// Squared errors, and the pixels along true boundaries by whether they are visible and whether they were drawn so.
/// </summary>
internal record struct Errors(Sum Edge, Sum Whole, Sum Flicker, double BothVisible, double BothHidden, double Disagree)
{
    /// <summary>The harmonic mean of the visible and the hidden class's intersection over union.</summary>
    public readonly double BoundaryIou =>
        2 / ((BothVisible + Disagree) / BothVisible + (BothHidden + Disagree) / BothHidden);

    public static Errors operator +(Errors a, Errors b) =>
        new(
            a.Edge + b.Edge,
            a.Whole + b.Whole,
            a.Flicker + b.Flicker,
            a.BothVisible + b.BothVisible,
            a.BothHidden + b.BothHidden,
            a.Disagree + b.Disagree
        );

    public void Count(bool isVisible, bool isDrawn)
    {
        if (isVisible != isDrawn)
        {
            Disagree++;
        }
        else if (isVisible)
        {
            BothVisible++;
        }
        else
        {
            BothHidden++;
        }
    }
}
