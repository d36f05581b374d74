using System.Runtime.InteropServices;
using Oriel.OpenXR;

namespace Oriel.Tests;

/// <summary>
/// The base of the tests that run inside Monado, under OpenXR's validation layer and the test layer in
/// tests/OpenXRLayer. A test fails if either layer objects, or if an OpenXR object outlives the headset.
/// </summary>
[Trait("Runtime", "Monado")]
public abstract unsafe class HeadsetTest : TestBase, IDisposable
{
    private readonly LayerControl* _layer;
    private readonly ushort[] _texels = GC.AllocateArray<ushort>(
        2 * LayerControl.DepthSide * LayerControl.DepthSide,
        pinned: true
    );

    protected HeadsetTest()
    {
        Programs.NeedMonado();
        _layer = LayerControl.Load();
        *_layer = default;
    }

    /// <summary>A red sheet that fills the view of Monado's still head.</summary>
    protected Scene Scene { get; } = SheetScene();

    /// <summary>The statistics of each frame that has been completed.</summary>
    protected List<FrameStats> Frames { get; } = [];

    /// <summary>The test layer's settings and records, which are all zero when a test starts.</summary>
    private protected ref LayerControl Layer => ref *_layer;

    void IDisposable.Dispose()
    {
        GC.SuppressFinalize(this);
        Dispose();

        string violation = Marshal.PtrToStringUTF8((nint)_layer->Violation);
        Assert.Equal(("", 0), (violation, Layer.LiveObjects));

        string validationLog = File.ReadAllText(Environment.GetEnvironmentVariable("XR_CORE_VALIDATION_FILE_NAME"));
        Assert.DoesNotMatch("VALID_(ERROR|WARNING)", validationLog);
    }

    /// <summary>Opens the headset, with its messages going to the test's log.</summary>
    protected static Headset Open(HeadsetOptions options = null) =>
        Headset.Open((options ?? new HeadsetOptions()) with { Logger = Log });

    /// <summary>Opens the headset, shows the scene for some frames, and closes the headset.</summary>
    protected void Run(
        int frames,
        HeadsetOptions options = null,
        RenderSettings settings = null,
        Action<Frame> update = null
    )
    {
        using var headset = Open(options);
        Run(headset, frames, settings, update);
    }

    /// <summary>Shows the scene for some frames on a headset that is already open.</summary>
    protected void Run(Headset headset, int frames, RenderSettings settings = null, Action<Frame> update = null)
    {
        using var renderer = new Renderer(headset) { Settings = settings ?? new RenderSettings() };
        renderer.FrameCompleted += stats => Frames.Add(stats.Clone());
        renderer.Run(Scene, update, frames);
    }

    /// <summary>
    /// Has the layer serve the depth of a room that is nowhere symmetric, from sensors that are not where the eyes are.
    /// Returns the same depth, for the ray caster.
    /// </summary>
    private protected FixedDepth ServeRoom(float nearZ = 0.1f, float farZ = float.PositiveInfinity)
    {
        const int Side = LayerControl.DepthSide;
        SceneObject[] room =
        [
            Quad(new Vector3(0, 0, -3), 30, 30, White),
            Box(new Vector3(-0.9f, 0.8f, -1.5f), new Vector3(1.5f, 1, 0.3f), White),
            Box(new Vector3(0.1f, 1.8f, -0.5f), new Vector3(0.06f, 0.3f, 0.02f), White),
        ];
        var field = new FieldOfView(-1.4f, 1.3f, 1.2f, -1.5f);
        var leftSensor = new Viewpoint(At(-0.05f, 1.62f, 0.01f, yawDegrees: 3), field);
        var rightSensor = new Viewpoint(At(0.04f, 1.62f, 0, yawDegrees: 2), field);
        var real = FixedDepth.Seeing(room, Side, leftSensor, rightSensor);

        for (int eye = 0; eye < 2; eye++)
        {
            var view = real.Frame.Value[eye];
            Layer.DepthPoses[eye] = new XrPose(view.Viewpoint.Pose.Rotation, view.Viewpoint.Pose.Position);
            Layer.DepthAngles[eye] = AnglesOf(field);
            foreach (var (i, metres) in view.Values.ToArray().Index())
            {
                // The layer takes the bottom row first.
                var (row, column) = Math.DivRem(i, Side);
                int flippedRow = Side - 1 - row;
                _texels[(eye * Side + flippedRow) * Side + column] = EncodeDepth(metres, nearZ, farZ);
            }
        }

        Layer.OffersDepth = 1;
        Layer.OffersAlphaBlend = 1;
        Layer.NearZ = nearZ;
        Layer.FarZ = farZ;
        Layer.DepthTexels = (ushort*)Marshal.UnsafeAddrOfPinnedArrayElement(_texels, 0);
        return real;
    }

    /// <summary>A field's four angles in radians, in the order of XrFovf.</summary>
    private static Vector4 AnglesOf(FieldOfView field) =>
        new(MathF.Atan(field.Left), MathF.Atan(field.Right), MathF.Atan(field.Up), MathF.Atan(field.Down));

    /// <summary>A 16-bit depth-buffer value. A far plane that is not beyond the near plane is at infinity.</summary>
    private static ushort EncodeDepth(float metres, float nearZ, float farZ)
    {
        float atFarPlane = farZ > nearZ ? 1 - nearZ / farZ : 1;
        return (ushort)MathF.Round(ushort.MaxValue * (1 - nearZ / metres) / atFarPlane);
    }

    private static Scene SheetScene()
    {
        var scene = PlainScene();
        scene.Main.Add(Sheet(9, Red / 2));
        return scene;
    }
}
