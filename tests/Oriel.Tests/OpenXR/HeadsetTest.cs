using System.Runtime.InteropServices;
using Oriel.OpenXR;

namespace Oriel.Tests;

/// <summary>
/// Tests that run inside Monado, under OpenXR's validation layer and our own. Each fails if either layer objects, or if
/// anything that it made outlives the headset.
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

    protected List<FrameStats> Frames { get; } = [];

    private protected ref LayerControl Layer => ref *_layer;

    void IDisposable.Dispose()
    {
        GC.SuppressFinalize(this);
        Dispose();
        Assert.Equal(("", 0), (Marshal.PtrToStringUTF8((nint)_layer->Violation), Layer.LiveObjects));
        Assert.DoesNotMatch(
            "VALID_(ERROR|WARNING)",
            File.ReadAllText(Environment.GetEnvironmentVariable("XR_CORE_VALIDATION_FILE_NAME"))
        );
    }

    protected static Headset Open(HeadsetOptions options = null) =>
        Headset.Open((options ?? new HeadsetOptions()) with { Logger = Log });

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

    protected void Run(Headset headset, int frames, RenderSettings settings = null, Action<Frame> update = null)
    {
        using var renderer = new Renderer(headset) { Settings = settings ?? new RenderSettings() };
        renderer.FrameCompleted += stats => Frames.Add(stats.Clone());
        renderer.Run(Scene, update, frames);
    }

    /// <summary>
    /// Has the layer serve a room that is nowhere symmetric, from sensors that are not where the eyes are.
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
        var real = FixedDepth.Seeing(
            room,
            Side,
            new Viewpoint(At(-0.05f, 1.62f, 0.01f, 3), field),
            new Viewpoint(At(0.04f, 1.62f, 0, 2), field)
        );
        for (int eye = 0; eye < 2; eye++)
        {
            var view = real.Frame.Value[eye];
            Layer.DepthPoses[eye] = new XrPose(view.Viewpoint.Pose.Rotation, view.Viewpoint.Pose.Position);
            Layer.DepthAngles[eye] = new Vector4(
                MathF.Atan(field.Left),
                MathF.Atan(field.Right),
                MathF.Atan(field.Up),
                MathF.Atan(field.Down)
            );
            foreach (var (i, z) in view.Values.ToArray().Index())
            {
                _texels[(eye * Side + Side - 1 - i / Side) * Side + i % Side] = (ushort)
                    MathF.Round(65535 * (1 - nearZ / z) / (farZ > nearZ ? 1 - nearZ / farZ : 1));
            }
        }

        Layer.OffersDepth = 1;
        Layer.OffersAlphaBlend = 1;
        Layer.NearZ = nearZ;
        Layer.FarZ = farZ;
        Layer.DepthTexels = (ushort*)Marshal.UnsafeAddrOfPinnedArrayElement(_texels, 0);
        return real;
    }

    private static Scene SheetScene()
    {
        var scene = PlainScene();
        scene.Main.Add(Sheet(9, Red / 2));
        return scene;
    }
}
