using System.Drawing;
using Oriel.Displays;

namespace Oriel.Loop;

/// <summary>
/// Refuses an invalid frame description before any of it reaches the GPU, and names the field at fault.
/// </summary>
internal static class DescriptionCheck
{
    public static void Run(FrameDescription frame, GraphicsDevice device)
    {
        if (frame.RenderPasses.Count == 0)
            throw Invalid("RenderPasses", "is empty; return Skip to draw nothing");
        if (frame.CullingPasses < 1 || frame.CullingPasses > frame.RenderPasses.Count)
        {
            throw Invalid(
                "CullingPasses",
                $"is {frame.CullingPasses}, but must be from 1 to the number of render passes"
            );
        }
        if (!double.IsFinite(frame.TimeSeconds))
            throw Invalid("TimeSeconds", "is not finite");
        if (frame.PeriodSeconds is not (>= 0 and < double.PositiveInfinity))
            throw Invalid("PeriodSeconds", "is negative or not finite");

        for (int i = 0; i < frame.RenderPasses.Count; i++)
        {
            if (ErrorInPass(frame, i, device) is var (field, cause))
                throw Invalid($"RenderPasses[{i}].{field}", cause);
        }
    }

    private static (string Field, string Cause)? ErrorInPass(FrameDescription frame, int index, GraphicsDevice device)
    {
        var pass = frame.RenderPasses[index];
        if (ErrorInTexture(pass.Texture, device) is { } error)
            return error;
        if (pass.CullingPass < 0 || pass.CullingPass >= frame.CullingPasses)
            return ("CullingPass", $"is {pass.CullingPass}, but CullingPasses is {frame.CullingPasses}");

        int sharing = pass.ViewCount;
        for (int earlier = 0; earlier < index; earlier++)
        {
            sharing +=
                frame.RenderPasses[earlier].CullingPass == pass.CullingPass ? frame.RenderPasses[earlier].ViewCount : 0;
        }
        if (sharing > Limits.ViewsPerCullingPass)
            return ("CullingPass", $"would serve more than {Limits.ViewsPerCullingPass} views");

        for (int view = 0; view < pass.ViewCount; view++)
        {
            if (ErrorInView(pass[view], pass.Texture.Color) is var (field, cause))
                return ($"{(view == 0 ? "First" : "Second")}.{field}", cause);
        }

        return
            pass.Second is { } second
            && second.Layer == pass.First.Layer
            && second.Viewport.IntersectsWith(pass.First.Viewport)
            ? ("Second.Viewport", "overlaps the first view's, in the same layer")
            : null;
    }

    private static (string, string)? ErrorInTexture(DisplayTexture? texture, GraphicsDevice device)
    {
        if (texture?.Color is not { } color)
            return ("Texture", "is null, or has no colour image");
        if (ErrorInImage(color, device) is { } cause)
            return ("Texture.Color", cause);
        if (!color.IsColor)
            return ("Texture.Color", $"is {color.Format}, which holds no colour");
        if (texture.Depth is not { } depth)
            return null;
        if (ErrorInImage(depth, device) is { } depthCause)
            return ("Texture.Depth", depthCause);
        if (depth.Format != ImageFormat.Depth32Stencil8)
            return ("Texture.Depth", $"is {depth.Format}, and must be {ImageFormat.Depth32Stencil8}");
        return (depth.Width, depth.Height, depth.Layers) != (color.Width, color.Height, color.Layers)
            ? ("Texture.Depth", "differs from the colour image in size or layers")
            : null;
    }

    private static string? ErrorInImage(DeviceImage image, GraphicsDevice device) =>
        image.IsDisposed ? "has been disposed"
        : image.Gpu.Device != device.Gpu ? "is on another device"
        : null;

    private static (string, string)? ErrorInView(in RenderView view, DeviceImage image)
    {
        if (!Require.IsDefined(view.Eye))
            return ("Eye", $"is {(int)view.Eye}, which is no eye");
        if (!view.Viewpoint.Pose.IsValid)
            return ("Viewpoint.Pose", "is not finite, or its rotation is not of unit length");
        if (!view.Viewpoint.Field.IsValid)
            return ("Viewpoint.Field", "must be finite, with Left < Right and Down < Up");
        if (view.Layer < 0 || view.Layer >= image.Layers)
            return ("Layer", $"is {view.Layer}, but the texture has {image.Layers} layers");
        if (
            view.Viewport is not { Width: > 0, Height: > 0 }
            || !new Rectangle(0, 0, image.Width, image.Height).Contains(view.Viewport)
        )
        {
            return (
                "Viewport",
                $"is {view.Viewport}, which is empty or outside the {image.Width}x{image.Height} texture"
            );
        }
        if (view.NearMetres is { } near && !(near > 0 && float.IsFinite(near)))
            return ("NearMetres", "must be finite and more than 0");
        return view.FarMetres is { } far && !(far > (view.NearMetres ?? 0))
            ? ("FarMetres", "must be more than NearMetres")
            : null;
    }

    private static OrielException Invalid(string field, string cause) =>
        new($"The display provider described an invalid frame: {field} {cause}.");
}
