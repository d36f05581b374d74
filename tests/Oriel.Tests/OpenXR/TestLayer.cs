using System.Drawing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Oriel.Tests;

// These structs mirror tests/OpenXRLayer/layer.h, field for field. Only the layer writes many of the fields.
#pragma warning disable CS0649

/// <summary>A pose, laid out as XrPosef.</summary>
internal record struct XrPose(Quaternion Rotation, Vector3 Position);

/// <summary>A room anchor that the layer serves. It has no rectangle, or no box, if that one's width is zero.</summary>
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

/// <summary>One view of the last frame that the app submitted, as the layer kept it.</summary>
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

    /// <summary>The pose and field of view that the app submitted.</summary>
    public readonly Viewpoint Viewpoint =>
        new(
            new Pose(Pose.Position, Pose.Rotation),
            new FieldOfView(MathF.Tan(Angles.X), MathF.Tan(Angles.Y), MathF.Tan(Angles.Z), MathF.Tan(Angles.W))
        );

    /// <summary>Copies the view's area of the swapchain image, whatever its format.</summary>
    public readonly Picture Read()
    {
        var picture = new Picture(Area.Width, Area.Height);
        foreach (var (x, y) in picture.All())
        {
            int first = ((Area.Y + y) * ImageWidth + Area.X + x) * 4;
            var color = new Vector4(Channel(first, 0), Channel(first, 1), Channel(first, 2), Channel(first, 3));
            Array.ConvertAll(Pixels.Bytes(color), value => (byte)value).CopyTo(picture[x, y]);
        }

        return picture;
    }

    /// <summary>A linear channel, numbered in RGBA order, of the pixel whose components start at an index.</summary>
    private readonly float Channel(int first, int channel)
    {
        if (Format == ImageFormat.Rgba16Float)
            return (float)((Half*)Color)[first + channel];

        bool isAlpha = channel == 3;
        bool isBgra = Format is ImageFormat.Bgra8Srgb or ImageFormat.Bgra8Linear;
        bool isSrgb = Format is ImageFormat.Rgba8Srgb or ImageFormat.Bgra8Srgb;
        byte code = Color[first + (isBgra && !isAlpha ? 2 - channel : channel)];
        return isSrgb && !isAlpha ? (float)Pixels.Decode(code) : code / 255f;
    }
}

/// <summary>The memory through which a test steers the OpenXR test layer, and reads what the app did.</summary>
internal unsafe struct LayerControl
{
    /// <summary>The width and height of the depth images that the layer serves, in texels.</summary>
    public const int DepthSide = 160;

    // The test sets these. Most are flags, for which 1 means true.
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

    // The layer sets these.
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

    /// <summary>Loads the layer's library, which the OpenXR loader then shares, and finds its control block.</summary>
    public static LayerControl* Load()
    {
        nint library = NativeLibrary.Load(Repository.File("artifacts/openxr-layer/libtest_layer.so"));
        var getControl = (delegate* unmanaged<nint, LayerControl*>)NativeLibrary.GetExport(library, "testLayerControl");
        var control = getControl(sizeof(LayerControl));
        Assert.True(control is not null, "LayerControl and layer.h differ in size");
        return control;
    }
}
