namespace Oriel.OpenXR;

/// <summary>There is no OpenXR loader, no runtime or no headset. The message says which, and what to do.</summary>
public sealed class HeadsetNotFoundException : OrielException
{
    internal HeadsetNotFoundException(string message)
        : base(message) { }
}
