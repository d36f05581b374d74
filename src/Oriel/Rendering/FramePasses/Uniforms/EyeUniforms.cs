using Oriel.Displays;
using Oriel.Gpu;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>Works out the parts of <see cref="EyeData"/>.</summary>
internal static class EyeUniforms
{
    /// <summary>
    /// From (u z, v z, z, 1) to clip coordinates. This is reversed Z with an infinite far plane and a near plane of
    /// 0.1 mm. The app's own planes are clip distances, so they never clip a portal.
    /// </summary>
    private static readonly Matrix4x4 PictureToClip = new()
    {
        M11 = 2,
        M22 = 2,
        M31 = -1,
        M32 = -1,
        M34 = 1,
        M43 = DisplayTexture.DepthScaleMetres,
    };

    /// <summary>An eye that has no sensor yet.</summary>
    /// <param name="view">The view as the display described it.</param>
    /// <param name="viewpoint">Its viewpoint as planned, which may have been moved off a portal.</param>
    /// <param name="settings">Gives the planes that the view does not.</param>
    public static EyeData CameraOf(in RenderView view, in Viewpoint viewpoint, RenderSettings settings)
    {
        var corner = viewpoint.Ray(0, 0);
        return new EyeData
        {
            TrackingToClip = viewpoint.TrackingToPicture * PictureToClip,
            Position = viewpoint.Pose.Position,
            NearMetres = view.NearMetres ?? settings.NearMetres,
            FarMetres = MathF.Min(view.FarMetres ?? settings.FarMetres, EyeData.MaxFarMetres),
            RayCorner = corner,
            RayRight = viewpoint.Ray(1, 0) - corner,
            RayDown = viewpoint.Ray(0, 1) - corner,
            BackgroundAlpha = view.OmitsBackground ? 0 : 1,
            Sensor = new SensorData { CameraLayer = -1 },
        };
    }

    /// <summary>An eye's sensor, in a frame that has a depth map.</summary>
    public static SensorData SensorOf(int eye, in CameraViews cameras, in FrameOutputs outputs)
    {
        var map = outputs.DepthMap!.Value;
        var depth = map.Frame[eye];
        var sensor = new SensorData
        {
            FromTracking = depth.TrackingToTexels,
            SizeTexels = new Vector2(depth.Width, depth.Height),
            LeftTexels = eye * map.TileWidth,
            CameraLayer = -1,
        };

        if (outputs.RefinedDepth?[eye] is { } refined)
        {
            sensor.ToHistory = refined.ToHistory;
            sensor.Stride = refined.Stride;
            sensor.Age = refined.Age;
            sensor.HistoryWeight = refined.HistoryWeight;
        }

        if (outputs.CameraPictures is { } image && cameras[eye] is { } camera)
            AddCamera(ref sensor, camera, image, layer: eye);
        return sensor;
    }

    private static void AddCamera(ref SensorData sensor, in CameraView camera, GpuImage image, int layer)
    {
        if (!Matrix4x4.Invert(sensor.FromTracking, out var toTracking))
            return;

        // The smaller of two pictures fills only a corner of its layer.
        var fractionOfLayer =
            new Vector2(camera.Picture.Width, camera.Picture.Height) / new Vector2(image.Width, image.Height);
        var toLayer = Matrix4x4.CreateScale(new Vector3(fractionOfLayer, 1));
        sensor.ToCamera = toTracking * camera.Viewpoint.TrackingToPicture * toLayer;
        sensor.CameraLayer = layer;
    }
}
