namespace Oriel;

/// <summary>The head has passed through a portal.</summary>
public readonly record struct PortalCrossing
{
    internal PortalCrossing(Portal portal, Space from, Space to, Pose entryToExit)
    {
        Portal = portal;
        From = from;
        To = to;
        Passage = entryToExit;
    }

    /// <summary>The portal.</summary>
    public Portal Portal { get; }

    /// <summary>The space that it left.</summary>
    public Space From { get; }

    /// <summary>The space that it is now in.</summary>
    public Space To { get; }

    /// <summary>Takes a pose before the portal to the same pose beyond it.</summary>
    public Pose Passage { get; }

    /// <summary>
    /// Takes an object along: out of <see cref="From"/>, into <see cref="To"/>, and through the portal's exit.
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
