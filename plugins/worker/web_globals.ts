// What a sandboxed Worker keeps. Whatever an engine adds later is absent until it is listed here.

const LANGUAGE = `
  AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date
  DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function Infinity Int16Array
  Int32Array Int8Array Intl Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp
  Set SharedArrayBuffer String SuppressedError Symbol SyntaxError Temporal TypeError URIError Uint16Array Uint32Array
  Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet WebAssembly constructor decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt undefined unescape`;

const WORKER = `
  DedicatedWorkerGlobalScope Worker WorkerGlobalScope WorkerLocation WorkerNavigator close console crossOriginIsolated
  importScripts isSecureContext location name navigator origin postMessage reportError self`;

const EVENTS = `
  AbortController AbortSignal BroadcastChannel CloseEvent CustomEvent DOMException ErrorEvent Event EventTarget
  MessageChannel MessageEvent MessagePort ProgressEvent PromiseRejectionEvent QuotaExceededError addEventListener
  dispatchEvent onerror onmessage onmessageerror onrejectionhandled onunhandledrejection removeEventListener`;

const TIME = `
  Performance PerformanceEntry PerformanceMark PerformanceMeasure PerformanceObserver PerformanceObserverEntryList
  Scheduler TaskController TaskPriorityChangeEvent TaskSignal cancelAnimationFrame clearInterval clearTimeout performance
  queueMicrotask requestAnimationFrame scheduler setInterval setTimeout`;

const DATA = `
  Blob Crypto CryptoKey File FileList FileReader FileReaderSync FormData SubtleCrypto TextDecoder TextEncoder URL
  URLPattern URLSearchParams atob btoa crypto structuredClone`;

const STREAMS = `
  ByteLengthQueuingStrategy CompressionStream CountQueuingStrategy DecompressionStream ReadableByteStreamController
  ReadableStream ReadableStreamBYOBReader ReadableStreamBYOBRequest ReadableStreamDefaultController
  ReadableStreamDefaultReader TextDecoderStream TextEncoderStream TransformStream TransformStreamDefaultController
  WritableStream WritableStreamDefaultController WritableStreamDefaultWriter`;

/** Libraries look for these as they load. The sandbox refuses their requests. */
const NETWORK = "EventSource Headers Request Response WebSocket XMLHttpRequest fetch";

const GRAPHICS = `
  CanvasGradient CanvasPattern DOMMatrix DOMMatrixReadOnly DOMPoint DOMPointReadOnly DOMQuad DOMRect DOMRectReadOnly
  FontFace ImageBitmap ImageBitmapRenderingContext ImageData OffscreenCanvas OffscreenCanvasRenderingContext2D Path2D
  TextMetrics WebGL2RenderingContext WebGLRenderingContext createImageBitmap fonts`;

const CODECS = `
  AudioData AudioDecoder AudioEncoder EncodedAudioChunk EncodedVideoChunk ImageDecoder VideoColorSpace VideoDecoder
  VideoEncoder VideoFrame`;

const NAVIGATOR = `
  appCodeName appName appVersion constructor hardwareConcurrency language languages onLine platform product userAgent`;

const namesIn = (...lists: string[]) => new Set(lists.join(" ").trim().split(/\s+/));

export const GLOBAL_NAMES: ReadonlySet<string> = namesIn(
  LANGUAGE,
  WORKER,
  EVENTS,
  TIME,
  DATA,
  STREAMS,
  NETWORK,
  GRAPHICS,
  CODECS,
);
export const NAVIGATOR_NAMES: ReadonlySet<string> = namesIn(NAVIGATOR);
