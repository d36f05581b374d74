namespace Oriel.Gpu;

/// <summary>
/// A scope that rolls back resource creation. Unless <see cref="Commit"/> is called, disposing it frees every resource
/// that the device created during the scope, so work that fails half way leaks nothing.
/// </summary>
internal ref struct ResourceTransaction(GpuDevice device)
{
    private readonly long _firstSerial = device.CreatedResourceCount;
    private bool _isCommitted;

    /// <summary>Commits the transaction. Call it as the scope's last step.</summary>
    public void Commit() => _isCommitted = true;

    public readonly void Dispose()
    {
        if (!_isCommitted)
            device.FreeFrom(_firstSerial);
    }
}
