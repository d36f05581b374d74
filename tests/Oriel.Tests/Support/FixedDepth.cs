namespace Oriel.Tests;

/// <summary>An environment whose depth the test sets.</summary>
internal sealed class FixedDepth(DepthView left, DepthView? right = null) : IEnvironment
{
    public DepthFrame? Frame { get; set; } = new DepthFrame(1, left, right);

    public static Viewpoint Ahead => new(Pose.Identity, new FieldOfView(-1, 1, 1, -1));

    /// <summary>Seen from the origin, with the default camera's field.</summary>
    public static FixedDepth Of(Func<int, int, float> texel, int side = 32) => new(View(Ahead, side, texel));

    public static FixedDepth Wall(float metres) =>
        new(View(Ahead with { Field = new FieldOfView(-2, 2, 2, -2) }, 32, (_, _) => metres));

    public static DepthView View(Viewpoint viewpoint, int side, Func<int, int, float> texel) =>
        new(viewpoint, side, side)
        {
            Values = Enumerable.Range(0, side * side).Select(i => texel(i % side, i / side)).ToArray(),
        };

    /// <summary>What perfect sensors would see of some real things.</summary>
    public static FixedDepth Seeing(SceneObject[] real, int side, params Viewpoint[] sensors)
    {
        var views = Array.ConvertAll(sensors, sensor =>
            View(sensor, side, (x, y) => RayCaster.DepthOf(real, sensor, (x + 0.5f) / side, (y + 0.5f) / side))
        );
        return new FixedDepth(views[0], views.Length > 1 ? views[1] : null);
    }

    public DepthFrame? SenseDepth(in Moment moment) => Frame;

    public void Dispose() { }
}
