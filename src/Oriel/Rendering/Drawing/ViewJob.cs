using System.Drawing;
using Oriel.Displays;
using Oriel.Planning;

namespace Oriel.Rendering;

/// <summary>
/// One run through the view passes. It draws one of the display's render passes, or one view of that where the driver
/// has no working multiview.
/// </summary>
internal readonly record struct ViewJob
{
    /// <summary>Its index among the frame's jobs, which is also that of its uniforms.</summary>
    public required int Index { get; init; }

    public required RenderPass Pass { get; init; }

    /// <summary>The index of its first view in <see cref="Pass"/>.</summary>
    public required int FirstView { get; init; }

    /// <summary>2 with multiview, else 1.</summary>
    public required int ViewCount { get; init; }

    /// <summary>The index of its first view among its culling pass's eyes.</summary>
    public required int FirstEye { get; init; }

    /// <summary>How its picture reaches the display's texture.</summary>
    public required RenderPath Path { get; init; }

    /// <summary>
    /// The render area: the viewport in the display's texture if it is direct, else the whole intermediate.
    /// </summary>
    public required Rectangle Area { get; init; }

    /// <summary>Where it is graded. This is never <see cref="GradingPlace.Auto"/>.</summary>
    public required GradingPlace Grading { get; init; }

    public required BlendedContent Blended { get; init; }

    /// <summary>Whether refraction or edge detection follows the main pass.</summary>
    public required bool HasScreenEffects { get; init; }

    /// <summary>Whether grading needs <see cref="ViewImages.Auxiliary"/>.</summary>
    public required bool HasAuxiliary { get; init; }

    /// <summary>Whether it fills the display's depth image.</summary>
    public required bool WritesDepth { get; init; }

    public bool IsDirect => Path == RenderPath.Direct;

    public RenderView this[int view] => Pass[FirstView + view];
}
