namespace Oriel.Viewer;

/// <summary>
/// A mailbox that passes finished pictures to the window's thread. It swaps them with the previous ones, so the drawing
/// thread neither copies nor allocates.
/// </summary>
internal sealed class PictureHandover
{
    private readonly object _gate = new();
    private readonly Picture?[] _sides = new Picture?[2];
    private (int Sides, int Eyes)? _pending;

    /// <summary>
    /// Swaps new pictures in. If the last ones have not been taken, it first waits a while for the window to take them,
    /// which ties a fast GPU to the screen's refresh rate.
    /// </summary>
    public void Offer(Picture?[] drawn, int sides, int eyes, int maxWaitMs = 50)
    {
        lock (_gate)
        {
            if (_pending is not null)
                Monitor.Wait(_gate, maxWaitMs);

            for (int i = 0; i < sides; i++)
            {
                (_sides[i], drawn[i]) = (drawn[i], _sides[i]);
            }

            _pending = (sides, eyes);
        }
    }

    /// <summary>
    /// Uploads the new pictures to textures, and returns their number of sides and eyes. It returns null if nothing is
    /// new.
    /// </summary>
    public (int Sides, int Eyes)? Take(PictureTexture[] textures)
    {
        lock (_gate)
        {
            var taken = _pending;
            for (int i = 0; i < taken?.Sides; i++)
            {
                textures[i].Set(_sides[i]!);
            }

            _pending = null;
            Monitor.Pulse(_gate);
            return taken;
        }
    }
}
