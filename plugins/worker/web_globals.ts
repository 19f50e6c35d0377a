// What a sandboxed Worker keeps. Whatever an engine adds later is absent until it is listed here.

const namesIn = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/**
 * By paragraph: the language, the Worker, events, time, data, streams, the network, graphics and codecs. The network's
 * are here because libraries look for them as they load. The sandbox refuses their requests.
 */
export const GLOBAL_NAMES = namesIn(`
  AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date
  DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity Int16Array
  Int32Array Int8Array Intl Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp
  Set SharedArrayBuffer String SuppressedError Symbol SyntaxError Temporal TypeError URIError Uint16Array Uint32Array
  Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet WebAssembly constructor decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt undefined unescape

  DedicatedWorkerGlobalScope Worker WorkerGlobalScope WorkerLocation WorkerNavigator close console crossOriginIsolated
  importScripts isSecureContext location name navigator origin postMessage reportError self

  AbortController AbortSignal BroadcastChannel CloseEvent CustomEvent DOMException ErrorEvent Event EventTarget
  MessageChannel MessageEvent MessagePort ProgressEvent PromiseRejectionEvent QuotaExceededError addEventListener
  dispatchEvent onerror onmessage onmessageerror onrejectionhandled onunhandledrejection removeEventListener

  Performance PerformanceEntry PerformanceMark PerformanceMeasure PerformanceObserver PerformanceObserverEntryList
  Scheduler TaskController TaskPriorityChangeEvent TaskSignal cancelAnimationFrame clearInterval clearTimeout performance
  queueMicrotask requestAnimationFrame scheduler setInterval setTimeout

  Blob Crypto CryptoKey File FileList FileReader FileReaderSync FormData SubtleCrypto TextDecoder TextEncoder URL
  URLPattern URLSearchParams atob btoa crypto structuredClone

  ByteLengthQueuingStrategy CompressionStream CountQueuingStrategy DecompressionStream ReadableByteStreamController
  ReadableStream ReadableStreamBYOBReader ReadableStreamBYOBRequest ReadableStreamDefaultController
  ReadableStreamDefaultReader TextDecoderStream TextEncoderStream TransformStream TransformStreamDefaultController
  WritableStream WritableStreamDefaultController WritableStreamDefaultWriter

  EventSource Headers Request Response WebSocket XMLHttpRequest fetch

  CanvasGradient CanvasPattern DOMMatrix DOMMatrixReadOnly DOMPoint DOMPointReadOnly DOMQuad DOMRect DOMRectReadOnly
  FontFace ImageBitmap ImageBitmapRenderingContext ImageData OffscreenCanvas OffscreenCanvasRenderingContext2D Path2D
  TextMetrics WebGL2RenderingContext WebGLRenderingContext createImageBitmap fonts

  AudioData AudioDecoder AudioEncoder EncodedAudioChunk EncodedVideoChunk ImageDecoder VideoColorSpace VideoDecoder
  VideoEncoder VideoFrame`);

export const NAVIGATOR_NAMES = namesIn(`
  appCodeName appName appVersion constructor hardwareConcurrency language languages onLine platform product userAgent`);
