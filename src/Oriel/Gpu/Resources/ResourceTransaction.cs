namespace Oriel.Gpu;

/// <summary>
/// Unless it is told to keep them, it frees the resources that were made while it lived. So what fails half way leaves
/// nothing behind.
/// </summary>
internal ref struct ResourceTransaction(GpuDevice device)
{
    private readonly long _first = device.ResourcesMade;
    private bool _keeps;

    public void Keep() => _keeps = true;

    public readonly void Dispose()
    {
        if (!_keeps)
            device.FreeFrom(_first);
    }
}
