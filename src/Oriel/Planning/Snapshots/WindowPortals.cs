using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>
/// Makes portals of the windows of a scene's real room. It reuses them, so that a frame allocates nothing.
/// </summary>
internal sealed class WindowPortals
{
    private readonly List<Portal> _portals = [];

    /// <summary>The portals, in the main space's coordinates. They are valid until the next call.</summary>
    public ReadOnlySpan<Portal> Place(Scene scene)
    {
        if (scene.Room is not { } room)
            return [];

        var settings = scene.Windows;
        int count = 0;
        for (int i = 0; i < room.Planes.Count; i++)
        {
            var (label, pose, size) = room.Planes[i];
            if (!settings.Takes(label))
                continue;
            if (count == _portals.Count)
                _portals.Add(new Portal(1, 1));

            var portal = _portals[count];
            (portal.Position, portal.Rotation) = scene.Viewer.Origin.Transform(pose);
            portal.Scale = new Vector3(size, 1);
            portal.To = settings.To;
            portal.Strength = settings.Strength;
            portal.Margin = settings.Margin;
            portal.Bypass = settings.Bypass;
            portal.Glass = settings.Glass;
            count++;
        }

        return CollectionsMarshal.AsSpan(_portals)[..count];
    }
}
