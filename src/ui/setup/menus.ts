// The type menus and completion. They bring the C++ parser along, so the first verdict does not wait for them.
export { STANDARD_CHOICES, completions } from '../../engine/model/picking.ts';
export { TypePicker } from './TypePicker.tsx';
