using Oriel.Gpu;
using Oriel.Sensing;

namespace Oriel.Rendering;

/// <summary>Refuses an invalid depth frame before it reaches the GPU, and names the field that is wrong.</summary>
internal static class DepthCheck
{
    public static void Run(in DepthFrame frame, GpuDevice device)
    {
        if (frame.Image is { } image && (image.IsDisposed || image.Gpu.Device != device))
            throw Invalid("Image is disposed, or on another device");
        for (int i = 0; i < frame.Count; i++)
        {
            if (ErrorIn(frame[i], frame.Image?.Gpu) is { } error)
                throw Invalid($"{(i == 0 ? "Left" : "Right")}.{error}");
        }
    }

    private static string? ErrorIn(in DepthView view, GpuImage? image)
    {
        if (view.Width is < 1 or > Limits.DepthSidePixels || view.Height is < 1 or > Limits.DepthSidePixels)
            return $"Width and Height must be from 1 to {Limits.DepthSidePixels}";
        if (!view.Viewpoint.Pose.IsValid || !view.Viewpoint.Field.IsValid)
            return "Viewpoint has no valid pose or field of view";
        if (view.NearMetres is not (>= 0 and < float.PositiveInfinity))
            return "NearMetres is negative or not finite";

        if (image is null)
        {
            bool hasAllValues = view.Values.Length == view.Width * view.Height;
            return hasAllValues
                ? null
                : $"Values has {view.Values.Length} entries for {view.Width}x{view.Height} texels";
        }

        bool hasLayer = view.Layer >= 0 && view.Layer < image.Description.Layers;
        bool fits = view.Width <= image.Width && view.Height <= image.Height;
        return hasLayer && fits ? null : "Layer, Width or Height is outside the image";
    }

    private static OrielException Invalid(string error) =>
        new($"The environment gave an invalid depth frame: {error}.");
}
