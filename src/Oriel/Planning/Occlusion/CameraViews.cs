using Oriel.Displays;
using Oriel.Sensing;

namespace Oriel.Planning;

/// <summary>A colour camera's picture, and where it was taken from.</summary>
internal readonly record struct CameraView(Picture Picture, Viewpoint Viewpoint);

/// <summary>What each eye's camera sees in one frame. Guided occlusion takes its edges from these.</summary>
internal readonly record struct CameraViews(CameraView? Left, CameraView? Right)
{
    public bool IsEmpty => Left is null && Right is null;

    public CameraView? this[int eye] => eye == 0 ? Left : Right;

    public static CameraViews Sense(IEnvironment environment, in Moment moment, FrameDescription description) =>
        new(Sense(environment, moment, description, Eye.Left), Sense(environment, moment, description, Eye.Right));

    /// <summary>
    /// A layout may divide an eye into several views. The camera is asked for one picture that covers them all, at the
    /// resolution of the coarsest.
    /// </summary>
    private static CameraView? Sense(IEnvironment environment, in Moment moment, FrameDescription description, Eye eye)
    {
        Viewpoint? union = null;
        var pixelsPerTangent = new Vector2(float.PositiveInfinity);
        for (int passIndex = 0; passIndex < description.RenderPasses.Count; passIndex++)
        {
            var pass = description.RenderPasses[passIndex];
            for (int viewIndex = 0; viewIndex < pass.ViewCount; viewIndex++)
            {
                var view = pass[viewIndex];
                if (view.Eye != eye)
                    continue;

                var field = view.Viewpoint.Field;
                var pixels = new Vector2(view.Viewport.Width, view.Viewport.Height);
                union = view.Viewpoint with { Field = Union(union?.Field ?? field, field) };
                pixelsPerTangent = Vector2.Min(pixelsPerTangent, pixels / TangentsAcross(field));
            }
        }

        if (union is not { } viewpoint)
            return null;
        var size = Vector2.Round(pixelsPerTangent * TangentsAcross(viewpoint.Field));

        // A recording's picture was taken from its own camera, whatever the display asks for.
        if (environment.Track?.At(moment.Frame, 0) is { } recorded)
            viewpoint = eye == Eye.Right ? recorded.Right ?? recorded.Left : recorded.Left;

        var picture = environment.SenseColor(moment, eye, viewpoint, (int)size.X, (int)size.Y);
        return picture is null ? null : new CameraView(picture, viewpoint);
    }

    private static FieldOfView Union(FieldOfView first, FieldOfView second) =>
        new(
            MathF.Min(first.Left, second.Left),
            MathF.Max(first.Right, second.Right),
            MathF.Max(first.Up, second.Up),
            MathF.Min(first.Down, second.Down)
        );

    private static Vector2 TangentsAcross(FieldOfView field) => new(field.Right - field.Left, field.Up - field.Down);
}
