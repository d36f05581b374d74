using System.Runtime.CompilerServices;

namespace Oriel.Planning;

/// <summary>
/// What one renderer remembers about objects from frame to frame. It is kept beside the scene and not in it, so taking
/// a snapshot changes no object. The tables are weak, so they keep no object alive.
/// </summary>
internal sealed class ObjectHistory
{
    /// <summary>The time constant with which a uniform shadow follows its measured value.</summary>
    private const float ShadowEaseSeconds = 0.15f;

    private readonly ConditionalWeakTable<Scene, StrongBox<int>> _patternCounts = [];
    private readonly ConditionalWeakTable<SceneObject, StrongBox<int>> _patterns = [];
    private readonly ConditionalWeakTable<SceneObject, Dictionary<Space, EasedShadow>> _shadows = [];

    /// <summary>
    /// An object's own dither pattern. It never changes, so the grain stays put as other objects come and go.
    /// </summary>
    public int DitherPatternOf(SceneObject sceneObject, Scene scene)
    {
        if (!_patterns.TryGetValue(sceneObject, out var pattern))
        {
            var count = _patternCounts.GetOrAdd(scene, static _ => new StrongBox<int>());
            count.Value++;
            pattern = new StrongBox<int>(count.Value);
            _patterns.Add(sceneObject, pattern);
        }

        return pattern.Value;
    }

    /// <summary>
    /// Smooths a uniform shadow exponentially over time, so that it does not step as each ray is blocked.
    /// </summary>
    public float EaseShadow(SceneObject sceneObject, Space space, float litFraction, double timeSeconds)
    {
        var bySpace = _shadows.GetOrAdd(sceneObject, static _ => []);
        if (bySpace.TryGetValue(space, out var last) && timeSeconds >= last.TimeSeconds)
        {
            float historyWeight = MathF.Exp((float)(last.TimeSeconds - timeSeconds) / ShadowEaseSeconds);
            litFraction = float.Lerp(litFraction, last.LitFraction, historyWeight);
        }

        bySpace[space] = new EasedShadow(litFraction, timeSeconds);
        return litFraction;
    }

    private readonly record struct EasedShadow(float LitFraction, double TimeSeconds);
}
