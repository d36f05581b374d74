using System.Drawing;
using Oriel.Displays;

namespace Oriel.Loop;

/// <summary>
/// Refuses an invalid frame from a display provider before it reaches the GPU, and names the field that is wrong. Text
/// is built only for an error, so a valid frame allocates nothing.
/// </summary>
internal static class DescriptionCheck
{
    public static void Run(FrameDescription frame, GraphicsDevice device)
    {
        if (ErrorInFrame(frame) is { } frameError)
            throw frameError.ToException();
        for (int i = 0; i < frame.RenderPasses.Count; i++)
        {
            if (ErrorInPass(frame, i, device) is { } error)
                throw error.Within($"RenderPasses[{i}]").ToException();
        }
    }

    private static FieldError? ErrorInFrame(FrameDescription frame)
    {
        if (frame.RenderPasses.Count == 0)
            return new("RenderPasses", "is empty; return Skip to draw nothing");
        if (frame.CullingPasses < 1 || frame.CullingPasses > frame.RenderPasses.Count)
            return new("CullingPasses", $"is {frame.CullingPasses}, but must be from 1 to the number of render passes");
        if (!double.IsFinite(frame.TimeSeconds))
            return new("TimeSeconds", "is not finite");
        if (frame.PeriodSeconds is not (>= 0 and < double.PositiveInfinity))
            return new("PeriodSeconds", "is negative or not finite");
        return null;
    }

    private static FieldError? ErrorInPass(FrameDescription frame, int index, GraphicsDevice device)
    {
        var pass = frame.RenderPasses[index];
        if (ErrorInTexture(pass.Texture, device) is { } textureError)
            return textureError;
        if (pass.CullingPass < 0 || pass.CullingPass >= frame.CullingPasses)
            return new("CullingPass", $"is {pass.CullingPass}, but CullingPasses is {frame.CullingPasses}");
        if (ViewsSharingCulling(frame, index) > Limits.ViewsPerCullingPass)
            return new("CullingPass", $"would serve more than {Limits.ViewsPerCullingPass} views");

        for (int view = 0; view < pass.ViewCount; view++)
        {
            if (ErrorInView(pass[view], pass.Texture.Color) is { } error)
                return error.Within(view == 0 ? "First" : "Second");
        }

        bool viewsOverlap =
            pass.Second is { } second
            && second.Layer == pass.First.Layer
            && second.Viewport.IntersectsWith(pass.First.Viewport);
        return viewsOverlap ? new("Second.Viewport", "overlaps the first view's, in the same layer") : null;
    }

    /// <summary>Counts the views of a render pass, and of the earlier ones that have the same culling pass.</summary>
    private static int ViewsSharingCulling(FrameDescription frame, int index)
    {
        int views = 0;
        for (int i = 0; i <= index; i++)
        {
            if (frame.RenderPasses[i].CullingPass == frame.RenderPasses[index].CullingPass)
                views += frame.RenderPasses[i].ViewCount;
        }

        return views;
    }

    private static FieldError? ErrorInTexture(DisplayTexture? texture, GraphicsDevice device)
    {
        if (texture?.Color is not { } color)
            return new("Texture", "is null, or has no colour image");
        if (ErrorInImage("Texture.Color", color, device) is { } colorError)
            return colorError;
        if (!color.IsColor)
            return new("Texture.Color", $"is {color.Format}, which holds no colour");

        if (texture.Depth is not { } depth)
            return null;
        if (ErrorInImage("Texture.Depth", depth, device) is { } depthError)
            return depthError;
        if (depth.Format != ImageFormat.Depth32Stencil8)
            return new("Texture.Depth", $"is {depth.Format}, and must be {ImageFormat.Depth32Stencil8}");
        bool matchesColor = depth.Width == color.Width && depth.Height == color.Height && depth.Layers == color.Layers;
        return matchesColor ? null : new("Texture.Depth", "differs from the colour image in size or layers");
    }

    private static FieldError? ErrorInImage(string field, DeviceImage image, GraphicsDevice device)
    {
        if (image.IsDisposed)
            return new(field, "has been disposed");
        return image.Gpu.Device != device.Gpu ? new(field, "is on another device") : null;
    }

    private static FieldError? ErrorInView(in RenderView view, DeviceImage image)
    {
        if (!Require.IsDefined(view.Eye))
            return new("Eye", $"is {(int)view.Eye}, which is no eye");
        if (!view.Viewpoint.Pose.IsValid)
            return new("Viewpoint.Pose", "is not finite, or its rotation is not of unit length");
        if (!view.Viewpoint.Field.IsValid)
            return new("Viewpoint.Field", "must be finite, with Left < Right and Down < Up");
        if (view.Layer < 0 || view.Layer >= image.Layers)
            return new("Layer", $"is {view.Layer}, but the texture has {image.Layers} layers");

        var whole = new Rectangle(0, 0, image.Width, image.Height);
        if (view.Viewport is not { Width: > 0, Height: > 0 } || !whole.Contains(view.Viewport))
        {
            return new(
                "Viewport",
                $"is {view.Viewport}, which is empty or outside the {image.Width}x{image.Height} texture"
            );
        }

        // These comparisons are written to fail for NaN.
        if (view.NearMetres is { } near && !(near > 0 && float.IsFinite(near)))
            return new("NearMetres", "must be finite and more than 0");
        if (view.FarMetres is { } far && !(far > (view.NearMetres ?? 0)))
            return new("FarMetres", "must be more than NearMetres");
        return null;
    }

    private readonly record struct FieldError(string Field, string Cause)
    {
        public FieldError Within(string parent) => this with { Field = $"{parent}.{Field}" };

        public OrielException ToException() =>
            new($"The display provider described an invalid frame: {Field} {Cause}.");
    }
}
