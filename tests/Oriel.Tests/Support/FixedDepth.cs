namespace Oriel.Tests;

/// <summary>An environment whose depth the test sets.</summary>
internal sealed class FixedDepth(DepthView left, DepthView? right = null) : IEnvironment
{
    /// <summary>The depth that every frame senses. Null means that none is available.</summary>
    public DepthFrame? Frame { get; set; } = new DepthFrame(1, left, right);

    /// <summary>A viewpoint at the origin that looks along -Z, with the default camera's field of 90 degrees.</summary>
    public static Viewpoint Ahead => new(Pose.Identity, new FieldOfView(-1, 1, 1, -1));

    /// <summary>Depth that is seen from <see cref="Ahead"/>, given in metres for each texel.</summary>
    public static FixedDepth Of(Func<int, int, float> texel, int side = 32) => new(View(Ahead, side, texel));

    /// <summary>A flat wall across the view, seen by a sensor with a wider field than the default camera's.</summary>
    public static FixedDepth Wall(float metres) =>
        new(View(Ahead with { Field = new FieldOfView(-2, 2, 2, -2) }, 32, (_, _) => metres));

    /// <summary>A square depth image, given in metres for each texel (x, y).</summary>
    public static DepthView View(Viewpoint viewpoint, int side, Func<int, int, float> texel) =>
        new(viewpoint, side, side)
        {
            Values = Enumerable.Range(0, side * side).Select(i => texel(i % side, i / side)).ToArray(),
        };

    /// <summary>What one or two perfect sensors would see of some real boxes and quads.</summary>
    public static FixedDepth Seeing(SceneObject[] real, int side, params Viewpoint[] sensors)
    {
        DepthView SeenBy(Viewpoint sensor) =>
            View(sensor, side, (x, y) => RayCaster.DepthOf(real, sensor, (x + 0.5f) / side, (y + 0.5f) / side));

        var views = Array.ConvertAll(sensors, SeenBy);
        return new FixedDepth(views[0], views.Length > 1 ? views[1] : null);
    }

    public DepthFrame? SenseDepth(in Moment moment) => Frame;

    public void Dispose() { }
}
