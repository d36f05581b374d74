namespace Oriel;

/// <summary>The data of <see cref="ViewerLocation.Crossed"/>: the viewer's head has passed through a portal.</summary>
public readonly record struct PortalCrossing
{
    internal PortalCrossing(Portal portal, Space from, Space to, Pose entryToExit)
    {
        Portal = portal;
        From = from;
        To = to;
        Passage = entryToExit;
    }

    /// <summary>The portal that the head passed through.</summary>
    public Portal Portal { get; }

    /// <summary>The space that the head left.</summary>
    public Space From { get; }

    /// <summary>The space that the head entered.</summary>
    public Space To { get; }

    /// <summary>
    /// The portal transform, which takes a pose in front of the portal to the matching pose beyond its exit.
    /// </summary>
    public Pose Passage { get; }

    /// <summary>
    /// Takes an object along with the viewer. It is removed from <see cref="From"/>, added to <see cref="To"/>, and
    /// transformed by <see cref="Passage"/>.
    /// </summary>
    public void Carry(SceneObject sceneObject)
    {
        ArgumentNullException.ThrowIfNull(sceneObject);
        From.Objects.Remove(sceneObject);
        if (!To.Objects.Contains(sceneObject))
            To.Objects.Add(sceneObject);
        (sceneObject.Position, sceneObject.Rotation) = Passage.Transform(sceneObject.Pose);
    }
}
