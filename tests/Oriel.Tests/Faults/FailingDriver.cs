using System.Reflection;
using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Oriel.Tests;

/// <summary>
/// Stands between a device and its driver, and makes the functions that can fail do so on demand. Keep it for as long
/// as the device.
/// </summary>
internal sealed unsafe class FailingDriver
{
    // Of a lost device, these are the ones that say so. A wait still waits, since the real GPU has not stopped.
    private static readonly string[] ReportLoss =
    [
        "vkQueueSubmit",
        "vkWaitForFences",
        "vkGetFenceStatus",
        "vkGetQueryPoolResults",
        "vkDeviceWaitIdle",
    ];
    private static readonly string[] CanFail =
    [
        "vkCreate",
        "vkAllocate",
        "vkBind",
        "vkMapMemory",
        "vkReset",
        "vkBeginCommandBuffer",
        "vkEndCommandBuffer",
        .. ReportLoss,
    ];

    private readonly List<Function> _standIns = [];
    private readonly Dictionary<string, int> _calls = [];
    private (string Function, int FromCall, VkResult Result)? _fault;

    public FailingDriver(GraphicsDevice device)
    {
        foreach (
            var field in typeof(VkDeviceApi).GetFields(
                BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic
            )
        )
        {
            if (
                field.GetValue(device.Gpu.Api) is not PFN_vkVoidFunction { Value: not null } real
                || !CanFail.Any(field.Name.StartsWith)
            )
            {
                continue;
            }
            string name = field.Name.Replace("_ptr", "");
            var next = Marshal.GetDelegateForFunctionPointer<Function>((nint)real.Value);
            _standIns.Add((a, b, c, d, e, f, g, h) => Call(name, () => next(a, b, c, d, e, f, g, h)));
            field.SetValue(
                device.Gpu.Api,
                new PFN_vkVoidFunction((delegate* unmanaged<void>)Marshal.GetFunctionPointerForDelegate(_standIns[^1]))
            );
        }
    }

    // None has more than eight arguments or any that is a float, and C's caller cleans up, so one signature serves all.
    private delegate VkResult Function(nint a, nint b, nint c, nint d, nint e, nint f, nint g, nint h);

    /// <summary>How often each function has been called since the last <see cref="Mend"/>.</summary>
    public Dictionary<string, int> Calls
    {
        get
        {
            lock (_calls)
            {
                return new(_calls);
            }
        }
    }

    public bool HasFailed { get; private set; }

    /// <summary>It fails at that call, counting from 1, and at every later one.</summary>
    public void Fail(string function, int fromCall, VkResult result)
    {
        Mend();
        _fault = (function, fromCall, result);
    }

    public void Mend()
    {
        lock (_calls)
        {
            _fault = null;
            HasFailed = false;
        }
        lock (_calls)
        {
            _calls.Clear();
        }
    }

    private VkResult Call(string name, Func<VkResult> real)
    {
        VkResult? failure = null;
        lock (_calls)
        {
            int number = _calls[name] = _calls.GetValueOrDefault(name) + 1;
            if (
                _fault is var (function, fromCall, result)
                && (
                    (name == function && number >= fromCall)
                    || (HasFailed && result == VkResult.ErrorDeviceLost && ReportLoss.Contains(name))
                )
            )
            {
                failure = result;
                HasFailed = true;
            }
        }

        if (failure is not null && name.Contains("Wait"))
            real();
        return failure ?? real();
    }
}
