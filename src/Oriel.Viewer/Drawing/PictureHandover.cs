namespace Oriel.Viewer;

/// <summary>
/// Passes finished pictures to the window's thread by swapping them, so that neither thread copies or allocates.
/// </summary>
internal sealed class PictureHandover
{
    private readonly object _gate = new();
    private readonly Picture?[] _sides = new Picture?[2];
    private (int Sides, int Eyes)? _waiting;

    /// <summary>
    /// If the last is still there, it waits that long for the window to take it, which ties a fast GPU to the screen's
    /// rate.
    /// </summary>
    public void Offer(Picture?[] drawn, int sides, int eyes, int patienceMs = 50)
    {
        lock (_gate)
        {
            if (_waiting is not null)
                Monitor.Wait(_gate, patienceMs);
            for (int i = 0; i < sides; i++)
            {
                (_sides[i], drawn[i]) = (drawn[i], _sides[i]);
            }
            _waiting = (sides, eyes);
        }
    }

    /// <summary>Returns how many sides and eyes there are, if there was anything new.</summary>
    public (int Sides, int Eyes)? Take(PictureTexture[] textures)
    {
        lock (_gate)
        {
            var taken = _waiting;
            for (int i = 0; i < taken?.Sides; i++)
            {
                textures[i].Set(_sides[i]!);
            }
            _waiting = null;
            Monitor.Pulse(_gate);
            return taken;
        }
    }
}
