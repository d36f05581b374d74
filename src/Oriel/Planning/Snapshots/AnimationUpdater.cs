namespace Oriel.Planning;

/// <summary>
/// The last step of an update: moves each shown object's animation to the frame's time. Playback is the scene's own
/// state, which goes on from one renderer to the next, so it happens here and the snapshot only reads the poses.
/// </summary>
internal sealed class AnimationUpdater(ResidentModels? resident)
{
    // An object may stand in several spaces, and is posed once.
    private readonly HashSet<Animator> _advanced = [];

    public void Advance(Scene scene, double timeSeconds)
    {
        for (int space = 0; space < scene.Spaces.Count; space++)
        {
            var objects = scene.Spaces[space].Objects;
            for (int i = 0; i < objects.Count; i++)
            {
                if (objects[i] is not { Animator: { } animator } sceneObject)
                    continue;
                bool isShown = resident?.Shows(sceneObject) ?? sceneObject.Enabled;
                if (isShown && _advanced.Add(animator))
                    animator.Advance(timeSeconds);
            }
        }

        _advanced.Clear();
    }
}
