namespace Oriel.OpenXR;

/// <summary>
/// The error for a machine with no OpenXR loader, no runtime or no headset. The message says which is missing, and what
/// to do.
/// </summary>
public sealed class HeadsetNotFoundException : OrielException
{
    internal HeadsetNotFoundException(string message)
        : base(message) { }
}
