// The controls that bring React Aria or the C++ parser along. The first verdict does not wait for them.
export { STANDARD_CHOICES } from '../engine/model/picking.ts';
export { TabList } from './parts/TabList.tsx';
export { TypeCompletion } from './setup/TypeCompletion.tsx';
export { TypePicker } from './setup/TypePicker.tsx';
