using System.Drawing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Tests;

// These mirror tests/OpenXRLayer/layer.h. The layer writes many of the fields.
#pragma warning disable CS0649

internal record struct XrPose(Quaternion Rotation, Vector3 Position);

internal unsafe struct LayerAnchor
{
    public XrPose Pose;
    public Vector2 RectangleCorner;
    public Vector2 RectangleSize;
    public Vector3 BoxCorner;
    public Vector3 BoxSize;
    public int IsLost;
    public fixed byte Labels[32];
}

internal unsafe struct SubmittedView
{
    public XrPose Pose;
    public Vector4 Angles;
    public Rectangle Area;
    public int Layer;
    public int ImageLayers;
    public int ImageWidth;
    public ImageFormat Format;
    public float DepthNearZ;
    public float DepthFarZ;
    public byte* Color;
    public float* Depth;

    public readonly Viewpoint Viewpoint =>
        new(
            new Pose(Pose.Position, Pose.Rotation),
            new FieldOfView(MathF.Tan(Angles.X), MathF.Tan(Angles.Y), MathF.Tan(Angles.Z), MathF.Tan(Angles.W))
        );

    public readonly Picture Read()
    {
        var picture = new Picture(Area.Width, Area.Height);
        foreach (var (x, y) in picture.All())
        {
            int index = ((Area.Y + y) * ImageWidth + Area.X + x) * 4;
            Vector4 color = default;
            for (int i = 0; i < 4; i++)
            {
                int channel = Format is ImageFormat.Bgra8Srgb or ImageFormat.Bgra8Linear && i < 3 ? 2 - i : i;
                color[i] =
                    Format == ImageFormat.Rgba16Float ? (float)((Half*)Color)[index + i]
                    : Format is ImageFormat.Rgba8Srgb or ImageFormat.Bgra8Srgb && i < 3
                        ? (float)Pixels.Decode(Color[index + channel])
                    : Color[index + channel] / 255f;
            }

            Array.ConvertAll(Pixels.Bytes(color), value => (byte)value).CopyTo(picture[x, y]);
        }

        return picture;
    }
}

internal unsafe struct LayerControl
{
    public const int DepthSide = 160;

    public int OffersDepth;
    public int OffersHandRemoval;
    public int OffersPassthroughLayer;
    public int OffersAlphaBlend;
    public int OffersQuadViews;
    public int OffersMonoOnly;
    public int DeniesPermission;
    public int HasNoHeadset;
    public int DepthNotAvailable;
    public int PosesInvalid;
    public int ShouldNotRender;
    public int HidesLeftThird;
    public int HoldsControllers;
    public int OnlyColorFormat;
    public int InjectedState;
    public int SessionLostAtEndFrame;
    public int ImageWaitTimeouts;
    public float NearZ;
    public float FarZ;
    public InlineArray2<XrPose> DepthPoses;
    public InlineArray2<Vector4> DepthAngles;
    public ushort* DepthTexels;
    public int OffersHandTracking;
    public int TrackedHands;
    public int InvalidHandJoint;
    public fixed float HandJoints[26 * 7];
    public int OffersScene;
    public int AnchorCount;
    public InlineArray8<LayerAnchor> Anchors;
    public int OffersDensityMaps;
    public int NeedsSubsampledImages;
    public int RefusedFoveationStep;

    public int Instances;
    public int LiveObjects;
    public int SessionBegins;
    public int FramesEnded;
    public int FramesWithoutLayers;
    public int DepthAcquires;
    public int HandsRemoved;
    public int LayerCount;
    public int FirstLayerType;
    public int ProjectionFlags;
    public int BlendMode;
    public int ViewCount;
    public int FoveationLevel;
    public int FoveationIsDynamic;
    public int FoveatedSwapchains;
    public int FoveatedPasses;
    public float RequestedHz;
    public InlineArray4<SubmittedView> Views;
    public fixed byte Violation[256];

    public static LayerControl* Load()
    {
        nint library = NativeLibrary.Load(Repository.File("artifacts/openxr-layer/libtest_layer.so"));
        var control = ((delegate* unmanaged<nint, LayerControl*>)NativeLibrary.GetExport(library, "testLayerControl"))(
            sizeof(LayerControl)
        );
        Assert.True(control is not null, "LayerControl and layer.h differ in size");
        return control;
    }
}
