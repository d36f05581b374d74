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
    // These functions report a lost device. A wait still waits, because the real GPU has not stopped.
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
        const BindingFlags InstanceFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var field in typeof(VkDeviceApi).GetFields(InstanceFields))
        {
            bool canFail = CanFail.Any(field.Name.StartsWith);
            if (!canFail || field.GetValue(device.Gpu.Api) is not PFN_vkVoidFunction { Value: not null } real)
                continue;

            string name = field.Name.Replace("_ptr", "");
            var next = Marshal.GetDelegateForFunctionPointer<Function>((nint)real.Value);
            Function standIn = (a, b, c, d, e, f, g, h) => Call(name, () => next(a, b, c, d, e, f, g, h));

            // The list keeps the delegate alive while native code points to it.
            _standIns.Add(standIn);
            var pointer = (delegate* unmanaged<void>)Marshal.GetFunctionPointerForDelegate(standIn);
            field.SetValue(device.Gpu.Api, new PFN_vkVoidFunction(pointer));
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

    /// <summary>Whether a call has been made to fail since the last <see cref="Mend"/>.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Makes a function fail at one call, counting from 1, and at every later one.</summary>
    public void Fail(string function, int fromCall, VkResult result)
    {
        Mend();
        _fault = (function, fromCall, result);
    }

    /// <summary>Lets every function work again, and resets the counts of calls.</summary>
    public void Mend()
    {
        lock (_calls)
        {
            _fault = null;
            HasFailed = false;
            _calls.Clear();
        }
    }

    private VkResult Call(string name, Func<VkResult> real)
    {
        VkResult? failure = null;
        lock (_calls)
        {
            int number = _calls.GetValueOrDefault(name) + 1;
            _calls[name] = number;
            if (_fault is var (function, fromCall, result))
            {
                bool isChosenCall = name == function && number >= fromCall;
                bool isDeviceLost = HasFailed && result == VkResult.ErrorDeviceLost;
                if (isChosenCall || (isDeviceLost && ReportLoss.Contains(name)))
                {
                    failure = result;
                    HasFailed = true;
                }
            }
        }

        if (failure is not null && name.Contains("Wait"))
            real();
        return failure ?? real();
    }
}
